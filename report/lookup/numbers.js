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

// As Excel rounds. The nudge keeps an exact half from falling short in binary.
const halfUp = (value) => Math.floor(value * 100 + 0.5 + 1e-9) / 100;
