"""Words that the printed look-up and the look-up page share."""

from worklife.tables.reader import DECREMENTS
from worklife.valuation.wording import spoken

KEY = (
    "Worklife expectancy is the average number of years of work still to come. Skewness and "
    "kurtosis describe the shape of the distribution, and the other columns are in years.",
    "The competing-risks model counts service until the worker first leaves it, for any cause. "
    "The three-decrement model leaves out withdrawal as a cause. AAR is that model under the "
    "formula that Skoog and Ciecka (1998) inferred for the Association of American Railroads.",
    "The Markov model counts years in the labor force, in any industry, and lets a worker leave "
    "and return. It fixes the age of eligibility for a pension in advance, while its exact-service "
    "form follows the service that each career earns.",
)
CAUSES = {cause: spoken(cause) for cause in DECREMENTS} | {
    "mortality": "death",
    "limiting_age": "reaching the age at which all service ends",
}
