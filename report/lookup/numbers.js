// Numbers, rounded and written as Python does it.

function fixed(value, decimals) {
  // toFixed sends an exact half upward, and Python sends it to the even digit.
  const exact = value.toFixed(100);
  const cut = exact.indexOf(".") + 1 + decimals;
  const kept = exact.slice(0, cut).replace(/\.$/, "");
  const text = /^50*$/.test(exact.slice(cut)) && /[02468]$/.test(kept) ? kept : value.toFixed(decimals);
  return text.replace(/^-(?=[0.]*$)/, "");
}

const round = (value, decimals) => (Math.abs(value) < 1e15 ? Number(fixed(value, decimals)) : value);
const trimmed = (text) => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
const percent = (chance) => `${fixed(chance * 100, 1)}%`;
const sum = (values) => values.reduce((total, value) => total + value, 0);

// Six significant digits.
function brief(value) {
  const [digits, exponent] = value.toExponential(5).split("e");
  const power = Number(exponent);
  if (power >= -4 && power < 6) return trimmed(fixed(value, 5 - power));
  return `${trimmed(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

// A figure that will be printed with fewer decimals. One that would be left exactly halfway keeps
// twelve, or it would be rounded twice.
function asStored(value, decimals, printed) {
  const cut = round(value, decimals);
  const halfway = Math.abs((Math.abs(cut * 10 ** printed) % 1) - 0.5) < 10 ** (printed - decimals) / 2;
  return halfway ? round(value, 12) : cut;
}

// A cell's chance to the 14 decimals that the command mixes. An exact half goes to the even digit.
function asChance(value) {
  const nearest = Math.round(value * 1e14);
  return (nearest - value * 1e14 === 0.5 && nearest % 2 ? nearest - 1 : nearest) / 1e14;
}

// As Excel rounds. The nudge keeps an exact half from falling short in binary.
const halfUp = (value) => Math.floor(value * 100 + 0.5 + 1e-9) / 100;
