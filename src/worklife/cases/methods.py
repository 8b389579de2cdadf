"""The methods of counting years of work, by their names in a case file."""

RESIDUAL = "competing_risks_with_residual"
METHODS = {
    "uninterrupted": "Uninterrupted work",
    "worklife_certain": "Certain work to the expectancy",
    "lpe": "LPE",
    "lpe_p": "LPE, P at 100%",
    "lpe_pe": "LPE, P and E at 100%",
    "competing_risks": "Competing risks",
    "markov": "Markov",
    RESIDUAL: "Competing risks and other work",
}
# A job after the injury can take these, which run from the valuation date.
GENERAL, GENERAL_INACTIVE = "general", "general_inactive"
OWN_GENERAL = {
    GENERAL: "General worklife, starting active",
    GENERAL_INACTIVE: "General worklife, starting inactive",
}
OTHER_GENERAL = "general_for_other_work"  # runs from the same day as competing risks
WORKLIVES = METHODS | OWN_GENERAL | {OTHER_GENERAL: "General worklife, for other work"}
CERTAIN = ("uninterrupted", "worklife_certain")
LPE = ("lpe", "lpe_p", "lpe_pe")
TO_RETIREMENT = ("uninterrupted", "lpe_p", "lpe_pe")
