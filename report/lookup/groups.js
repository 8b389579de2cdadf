// The transitions for a sex and level of education, chosen by the rules of `worklife lookup`.

const chooseFrom = (names) => `Choose from: ${names.join(", ")}.`;
const straight = (text) => text.replace(/’/g, "'");

function oneOf(text, names, what) {
  const name = text.trim().toLowerCase().split(/\s+/).join("_");
  if (!names.includes(name)) throw new Refusal(`${what} "${text.slice(0, 60)}" is not known. ${chooseFrom(names)}`);
  return name;
}

function choiceFrom({ sex, education, general }) {
  if (sex) return DATA.choices[`${sex} ${education || "all"}`];
  if (!education && !general) return DATA.choices.own;
  const fault = education ? "A level of education needs a sex too." : "General worklife needs a sex.";
  throw new Refusal(`${fault} ${chooseFrom(Object.keys(DATA.life_tables))}`, "sex");
}

function checkOldEnough({ age }, choice, sex) {
  const [first] = choice.ages;
  if (age >= first) return;
  const others = Object.keys(DATA.choices)
    .filter((key) => key.startsWith(`${sex} `) && DATA.choices[key].ages[0] <= age)
    .map((key) => key.split(" ")[1]);
  const fix = others.length ? `At that age, choose from: ${others.join(", ")}.` : "No level begins so young.";
  throw new Refusal(
    `The transitions for ${straight(choice.group)} begin at age ${first}, and the age is ${brief(age)}. ${fix}`,
    others.length ? "education" : "sex",
  );
}

function checkGeneralAge({ age }, choice, fields) {
  const [first, last] = choice.ages;
  if (first <= age && age <= last) return;
  throw new Refusal(
    `Age ${brief(age)} is outside the table of general worklife for ${straight(choice.group)}. ` +
      `Choose an age from ${first} to ${last}.`,
    ...fields,
  );
}
