// The record, played again with other givens. A state is the value of each given, and of each operation.

const HALVINGS = 14;
const LEADS = 40;  // the most Newton steps that bring a constructed point to the pointer
const SMALLEST_ZOOM = 0.1;

// A copy of an operation's own numbers, each changed by its place in the flat list of them.
function shifted(numbers, shifts) {
  let index = 0;
  const walk = (value) => {
    if (Array.isArray(value)) return value.map(walk);
    const shift = shifts.get(index++);
    return shift ? value + shift : value;
  };
  return walk(numbers);
}

// The round number, 1, 2 or 5 times a power of ten, that is next below a number.
function roundBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [5, 2, 1].find((factor) => factor * power <= value * (1 + FINE));
}

const onGrid = (value, step) => Number((Math.round(value / step) * step).toPrecision(12));

class Replay {
  // `zoomOf` tells how far a state's diagrams must shrink to stay on the sheet.
  constructor(figure, zoomOf) {
    this.figure = figure;
    this.zoomOf = zoomOf;
    const givens = figure.givens.map((given) => given.value);
    this.start = { givens, values: this.played(givens) };
  }

  played(givens) {
    const shifts = new Map();
    for (const term of this.figure.terms) {
      const factor = term.givens.reduce((product, i) => product * (givens[i] - this.figure.givens[i].value), 1);
      for (const [operation, index, rate] of factor ? term.rates : []) {
        if (!shifts.has(operation)) shifts.set(operation, new Map());
        const own = shifts.get(operation);
        own.set(index, (own.get(index) ?? 0) + rate * factor);
      }
    }
    const values = [];
    this.figure.operations.forEach(([rule, uses, ...numbers], operation) => {
      const own = shifts.has(operation) ? shifted(numbers, shifts.get(operation)) : numbers;
      values.push(RULES[rule](...uses.map((used) => values[used]), ...own));
    });
    return values;
  }

  /** @returns {any} a true state, or else the reason why there is none */
  tried(givens) {
    const { limits, reasons, results, words } = this.figure;
    let values;
    try {
      values = this.played(givens);
    } catch (error) {
      if (error instanceof Unmade) return { why: words.unmade };
      throw error;
    }
    const broken = limits.find(({ value, sign, least }) => !(sign * values[value] > least));
    if (broken) return { why: reasons[broken.why] };
    if (!results.every(({ value }) => Number.isFinite(values[value]))) return { why: words.unmade };
    return this.zoomOf(values) > SMALLEST_ZOOM ? { givens, values } : { why: words.far };
  }

  // The wanted state or, if that is not true, the last true one on the way there, with the reason.
  toward(state, wanted, steps) {
    const whole = this.tried(wanted);
    if (!whole.why) return whole;
    let best = state;
    let why = whole.why;
    for (let halving = 0, low = 0, high = 1; halving < HALVINGS; halving++) {
      const share = (low + high) / 2;
      const part = (from, i) => (from === wanted[i] ? from : onGrid(from + (wanted[i] - from) * share, steps[i]));
      const tried = this.tried(state.givens.map(part));
      if (tried.why) high = share;
      else [low, best] = [share, tried];
      // Forces grow without bound near most limits, and then the limit is the better reason.
      if (tried.why && tried.why !== this.figure.words.far) why = tried.why;
    }
    return { ...best, why };
  }

  // Changes one given until a point has that x.
  led(state, given, point, x, near) {
    const { words } = this.figure;
    const miss = ({ values }) => values[point][0] - x;
    const by = (from, change) => this.tried(from.givens.map((value, i) => (i === given ? value + change : value)));
    let best = { givens: state.givens, values: state.values };
    let why = words.far;
    for (let lead = 0; lead < LEADS && Math.abs(miss(best)) > near; lead++) {
      const nudge = 1e-7 * (Math.abs(best.givens[given]) + Math.abs(this.start.givens[given]) || 1);
      const side = [nudge, -nudge].find((change) => !by(best, change).why);
      if (!side) break;
      let change = (-miss(best) * side) / (miss(by(best, side)) - miss(best));
      let better = null;
      for (let halving = 0; halving < HALVINGS && !better && Number.isFinite(change); halving++, change /= 2) {
        const tried = by(best, change);
        if (tried.why) why = tried.why;
        else if (Math.abs(miss(tried)) < Math.abs(miss(best))) better = tried;
      }
      if (!better) break;
      best = better;
    }
    const crosses = x * best.values[point][0] <= 0;  // the load line, which starts at the origin
    return Math.abs(miss(best)) > near ? { ...best, why: crosses ? words.crossing : why } : best;
  }
}
