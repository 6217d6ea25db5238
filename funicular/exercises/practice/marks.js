// The typed answers, held against the checker's values and slips, and carried through the worked solution's lines.

const RADIANS = Math.PI / 180;
const OPERATIONS = {
  sum: (...terms) => sum(terms),
  minus: (value) => -value,
  product: (...factors) => factors.reduce((product, factor) => product * factor),
  quotient: (above, below) => above / below,
  square: (value) => value ** 2,
  sin: (angle) => Math.sin(angle * RADIANS),
  cos: (angle) => Math.cos(angle * RADIANS),
  tan: (angle) => Math.tan(angle * RADIANS),
  atan: (slope) => Math.atan(slope) / RADIANS,
  acos: (cosine) => Math.acos(cosine) / RADIANS,
};

function valueOf(formula, lines) {
  if (typeof formula === "number") return formula;
  const [sort, ...parts] = formula;
  return sort === "line" ? lines[parts[0]] : (OPERATIONS[sort] ?? Math[sort])(...parts.map((part) => valueOf(part, lines)));
}

// What each answer's line gives from the student's own earlier values, which are by the answer's place.
function following(route, own, keepsResults) {
  const taken = new Map([...own].flatMap(([place, value]) => (route.answers[place] ? [[route.answers[place][0], value * route.answers[place][1]]] : [])));
  const values = [];
  const found = route.lines.map(([value, formula, isResult], line) => {
    const result = formula === null ? value : valueOf(formula, values);
    values.push(taken.get(line) ?? (keepsResults && isResult ? value : result));
    return result;
  });
  return route.answers.map((each) => (each ? each[1] * found[each[0]] : NaN));
}

// For each answer its status and a sentence, or null where nothing is typed.
function marked({ answers, routes, tolerance }, texts, words) {
  const typed = texts.map((text) => (text.trim() ? Number(text.trim().replace(",", ".").replace("−", "-")) : null));
  const gap = (place, value) => Math.abs(answers[place].bySize ? Math.abs(typed[place]) - Math.abs(value) : typed[place] - value);
  const verdicts = answers.map(({ value, within: allowed, slips }, place) => {
    if (typed[place] === null) return null;
    if (gap(place, value) <= allowed * (1 + IN_LINE)) return ["ok", words.right];
    const slip = slips.find(([wrong, near]) => gap(place, wrong) <= near);
    return ["wrong", Number.isFinite(typed[place]) ? slip?.[2] ?? words.wrong : words.notANumber];
  });
  const faulty = [...answers.keys()].filter((place) => verdicts[place]?.[0] === "wrong" && Number.isFinite(typed[place]));
  const judged = routes.map(({ answers: lines }) => {
    const own = new Map([...answers.keys()].flatMap((place) => (verdicts[place]?.[0] === "ok" ? [[place, answers[place].value]] : [])));
    const carried = [...verdicts];
    const consequences = [];
    for (const place of faulty.toSorted((a, b) => (lines[a]?.[0] ?? Infinity) - (lines[b]?.[0] ?? Infinity))) {
      const { value, bySize } = answers[place];
      const isCopy = faulty.some((other) => own.has(other) && Math.abs(typed[other]) === Math.abs(typed[place]) && Math.abs(Math.abs(answers[other].value / value) - 1) > EXACT);
      const source = isCopy ? undefined : consequences.find(([, values]) => gap(place, values[place]) <= tolerance * Math.abs(values[place]))?.[0];
      if (source !== undefined) carried[place] = ["carried", filled(words.carried, { name: answers[source].name })];
      if (Math.abs(typed[place]) <= tolerance * Math.abs(value)) continue;  // nothing is carried from a zero
      own.set(place, bySize ? Math.sign(value) * Math.abs(typed[place]) : typed[place]);
      for (const route of routes) for (const keeps of [false, true]) consequences.push([source ?? place, following(route, own, keeps)]);
    }
    return carried;
  });
  const mistakes = (each) => each.filter((verdict) => verdict?.[0] === "wrong").length;
  return judged.reduce((best, each) => (mistakes(each) < mistakes(best) ? each : best), verdicts);
}
