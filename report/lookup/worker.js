// A worker's age and service from what was typed, by the rules of `worklife lookup`.

const DECIMALS = 4;
const DAY = 86400000;
const MONTHS = "January February March April May June July August September October November December".split(" ");
const EITHER = "Give an age and years of service, or a birth date, an as-of date and service months.";
const EITHER_AGE = "General worklife needs either an age, or both a birth date and an as-of date.";

class Refusal extends Error {
  constructor(message, ...fields) {
    super(message);
    this.fields = fields;
  }
}

function asNumber(text, what, field) {
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new Refusal(`${what} "${text}" is not a number. Write it like 26 or 26.7.`, field);
}

// Days are kept in UTC, where every one is as long as the next.
const iso = (day) => day.toISOString().slice(0, 10);
const longDate = (day) => `${MONTHS[day.getUTCMonth()]} ${day.getUTCDate()}, ${day.getUTCFullYear()}`;

// Every year, month and day that the text could mean.
function readings(text) {
  const parts = text
    .replace(/[T ](0?0:00(:00(\.0+)?)?|12:00(:00)? ?AM)$/i, "")
    .replace(/(\d)(st|nd|rd|th)\b/gi, "$1")
    .split(/[-/.,\s]+/);
  if (parts.length !== 3 || !parts.every((part) => /^(\d{1,4}|[A-Za-z]+)$/.test(part))) return [];
  const numbers = parts.filter((part) => /\d/.test(part)).map(Number);
  if (numbers.length === 2) {
    const word = parts.find((part) => !/\d/.test(part)).toLowerCase();
    const month = 1 + MONTHS.findIndex((name) => word.length >= 3 && name.toLowerCase().startsWith(word));
    return month ? [[Math.max(...numbers), month, Math.min(...numbers)]] : [];
  }
  if (numbers.length !== 3) return [];
  if (parts[0].length === 4) return [numbers];
  const [first, second, year] = numbers;
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  return low === high ? [[year, low, low]] : [[year, low, high], [year, high, low]];
}

function asDate(text, what, field) {
  const refusal = (why) => new Refusal(`${what} "${text}" ${why}`, field);
  const days = [];
  for (const [year, month, date] of readings(text)) {
    if (year < 1000) throw refusal("does not give the century. Write it as YYYY-MM-DD.");
    const day = new Date(Date.UTC(year, month - 1, date));
    if (year < 2200 && day.getUTCMonth() === month - 1 && day.getUTCDate() === date) days.push(day);
  }
  if (days.length === 2) {
    throw refusal(`is ambiguous: it could be ${days.map(longDate).join(" or ")}. Write ${days.map(iso).join(" or ")}.`);
  }
  if (!days.length) throw refusal("is not a calendar date. Write it as YYYY-MM-DD.");
  return days[0];
}

function ageFromDates(typed) {
  const born = asDate(typed.birth_date, "The birth date", "birth_date");
  const day = asDate(typed.as_of, "The as-of date", "as_of");
  if (day < born) {
    const message = `The as-of date ${iso(day)} is before the birth date ${iso(born)}. Swap them.`;
    throw new Refusal(message, "birth_date", "as_of");
  }
  // In a common year, February 29 runs over into March 1.
  const birthday = (age) => Date.UTC(born.getUTCFullYear() + age, born.getUTCMonth(), born.getUTCDate());
  let years = day.getUTCFullYear() - born.getUTCFullYear();
  if (birthday(years) > day) years -= 1;
  const [days, length] = [(day - birthday(years)) / DAY, (birthday(years + 1) - birthday(years)) / DAY];
  const working = `Born ${longDate(born)}, the worker is ${years} + ${days}/${length} years old on ${longDate(day)}.`;
  return [years + days / length, working];
}

function serviceFromMonths(typed) {
  const months = asNumber(typed.service_months, "Service months", "service_months");
  if (!Number.isInteger(months)) {
    throw new Refusal(`Service months ${brief(months)} should be a whole number of months.`, "service_months");
  }
  return [months / 12, `Service is the credited months over 12, or ${months}/12 years.`];
}

// The limits catch someone who gives the same service twice, once in each unit.
function serviceFromBoth(typed) {
  const [years, months] = [asNumber(typed.service, "Service", "service"), asNumber(typed.service_months, "Service months", "service_months")];
  if (!(Number.isInteger(years) && years >= 0 && Number.isInteger(months) && months >= 0 && months < 12)) {
    throw new Refusal(
      "Years and months of service are added together, so give whole years and from 0 to 11 months. " +
        "To give all of the service in years, or all of it in months, leave the other box empty.",
      "service",
      "service_months",
    );
  }
  const total = 12 * years + months;
  return [total / 12, `Service is the credited months over 12, or (${years} × 12 + ${months})/12 = ${total}/12 years.`];
}

function serviceFrom(typed) {
  if (typed.general) return [0];
  if (!typed.service) return serviceFromMonths(typed);
  return typed.service_months ? serviceFromBoth(typed) : [asNumber(typed.service, "Service", "service")];
}

const ageFields = (typed) => (typed.age ? ["age"] : ["birth_date", "as_of"]);

function workerFrom(typed) {
  const ageIsClear = !typed.age !== !typed.birth_date && !typed.birth_date === !typed.as_of;
  if (!ageIsClear) throw new Refusal(typed.general ? EITHER_AGE : EITHER, "age", "birth_date", "as_of");
  if (!(typed.general || typed.service || typed.service_months)) throw new Refusal(EITHER, "service", "service_months");
  const given = [typed.age ? [asNumber(typed.age, "Age", "age")] : ageFromDates(typed), serviceFrom(typed)];
  const [age, service] = given.map(([years]) => round(years, DECIMALS));
  return { age, service, working: given.flatMap((each) => each.slice(1)) };
}

function checkRange({ age, service }, typed, first, last) {
  if (!(first <= age && age <= last)) {
    throw new Refusal(
      `Age ${brief(age)} is outside the table, which covers ${first} to ${last}. Nothing is extrapolated.`,
      ...ageFields(typed),
    );
  }
  const longest = round(age - first, DECIMALS);
  if (!(0 <= service && service <= longest)) {
    throw new Refusal(
      `Service of ${brief(service)} years is outside the table, which covers 0 to ${brief(longest)} years ` +
        `at age ${brief(age)}. Nothing is extrapolated. Check that years and months are not mixed up.`,
      typed.service ? "service" : "service_months",
    );
  }
}
