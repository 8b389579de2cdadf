// The sentences that `worklife lookup` prints about one worker.

const inYears = (years) => `${brief(years)} year${round(years, DECIMALS) === 1 ? "" : "s"}`;

function heading({ age, service }) {
  return `Worklife of a worker of age ${brief(age)} with ${service ? `${inYears(service)} of` : "no"} service`;
}

function* pensionSentences(worker, [chance, chanceOfService]) {
  const yearsUntil = (age, service) => round(Math.max(age - worker.age, service - worker.service, 0), DECIMALS);
  const [age, service] = DATA.bands[DATA.bands.length - 1];
  const [toAge, toService] = [yearsUntil(age, 0), yearsUntil(0, service)];
  const career = `${inYears(service)} of service`;
  const first = Math.min(...DATA.bands.map((band) => yearsUntil(...band)));
  if (!first) {
    yield "The worker already has the age and service at which age retirements begin.";
  } else if (first < Math.max(toAge, toService)) {
    yield "With unbroken service, the worker could first take an age retirement at age " +
      `${brief(worker.age + first)}, with ${inYears(worker.service + first)} of service.`;
  }
  if (toService) {
    yield `The chance of completing ${career}, which the worker can do at age ` +
      `${brief(worker.age + toService)} at the earliest, is ${percent(chanceOfService)}.`;
  } else if (service) {
    yield `The worker has already completed ${career}.`;
  }
  if (toAge) {
    const opening = `age ${age}, when a worker${service ? ` with ${career}` : ""} can first take an age retirement`;
    yield toService > toAge
      ? `The worker cannot complete that service by ${opening}.`
      : `The chance of remaining in service until ${opening}, is ${percent(chance)}.`;
  }
}

function* remarks({ worker, models, pension }) {
  for (const { title, printed } of models.filter((model) => model.printed)) {
    yield `${title}: the table that Skoog and Ciecka published in 2007 gives ${fixed(printed[0], 2)} years, ` +
      `with a standard deviation of ${fixed(printed[1], 2)}.`;
  }
  if (pension) yield* pensionSentences(worker, pension);
  const [competing, markov] = models.map((model) => model.figures[0]);
  yield markov < competing
    ? "The Markov figure, for work in any industry, is below the competing-risks figure. The two models rest " +
      "on different rates and conventions, and here they give no estimate of the years worked elsewhere."
    : "The residual worklife expectancy, for work outside the service that this valuation covers, is " +
      `${fixed(markov - competing, 2)} years. ${DATA.rough}`;
}
