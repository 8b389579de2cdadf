// The Markov model (the monograph's equations 6 to 8), step for step as models/markov.py has it.

const rateAt = ({ first, rates }, age) => rates[Math.min(Math.max(age - first, 0), rates.length - 1)];

// The chances of 0.5, 1.5, 2.5 … more years, or half a year less for someone who starts inactive.
// `moves` gives the chances of leaving and of returning, at an age and with some years worked.
function markovDistribution(age, limit, death, moves, startsActive = true) {
  const years = limit - age;
  // Place k holds the active with k years worked, and the inactive or dead with k + ½.
  const [active, inactive, dead] = [0, 1, 2].map(() => Array(years + 1).fill(0));
  (startsActive ? active : inactive)[0] = 1;
  for (let year = 0; year < years; year++) {
    const dying = rateAt(death, age + year);
    for (let worked = year; worked >= 0; worked--) {
      const [leave, enter] = moves(age + year, worked);
      dead[worked] += dying * (active[worked] + inactive[worked]);
      const [working, idle] = [(1 - dying) * active[worked], (1 - dying) * inactive[worked]];
      const netReturn = idle * enter - working * leave;
      inactive[worked] = idle - netReturn;
      active[worked + 1] = working + netReturn;
    }
    active[0] = 0;
  }
  return dead.slice(0, years);
}

const economyWide = (choice, age) => [rateAt(choice.leave, age), rateAt(choice.enter, age)];

// For each model, whether a band of the retirement table is open at an age, with some years worked.
const ELIGIBILITY = {
  // Fixed in advance. Lost service delays every band but the first.
  markov: (cell, choice) => (band, n, age) => {
    const needed = Math.max(band.service - cell.service, 0);
    const delay = n && needed ? choice.lost[cell.age - DATA.first] : 0;
    return age >= Math.max(band.age, cell.age + needed + delay);
  },
  markov_exact: (cell) => (band, n, age, worked) => age >= band.age && cell.service + worked >= band.service,
};

// Of the bands that are open, the one with the longest service takes over from the transitions.
function valuationDistribution(model, cell, choice) {
  const { limit, deaths, bands } = DATA.markov;
  const isOpen = ELIGIBILITY[model](cell, choice);
  const death = deaths[deaths.length > 1 ? cell.age - DATA.first : 0];
  return markovDistribution(cell.age, limit, death, (age, worked) => {
    for (let n = bands.length - 1; n >= 0; n--) {
      if (isOpen(bands[n], n, age, worked)) return [rateAt(bands[n].retire, age), 0];
    }
    return economyWide(choice, age);
  });
}

function generalDistribution(age, choice, death, startsActive) {
  const limit = death.first + death.rates.length;
  return markovDistribution(age, limit, death, (at) => economyWide(choice, at), startsActive);
}
