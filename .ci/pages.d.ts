// For tsc: a page knows what sort of element each of its own selectors finds.
interface Document {
  getElementById(id: string): any;
  querySelector(selector: string): any;
  querySelectorAll(selector: string): NodeListOf<any>;
}

// The live figure's style sheet, which is put in front of its script.
declare const STYLE: string;
