def outputs_of(names, **wildcards):
    return filled([path for name in names for path in getattr(rules, name).output], wildcards)


def valuation_results(wildcards):
    names = ["clean_tables", "competing_risks", "markov", "worklife_table", "sensitivity"]
    names += ["figures", "equations", "monograph", "workbook", "lookup_page"]
    names += ["reconcile", "difference_map"] if published_files(wildcards) else []
    return outputs_of(names, **wildcards)


def case_results(wildcards):
    names = ["clean_tables", "competing_risks", "markov", "worklife_table"]
    names += ["case_values", "case_exhibit", "case_workbook"]
    valuation = planning.case_valuation(wildcards) or BUILD.config.valuation
    return outputs_of(names, valuation=valuation, **wildcards)


rule disclosure:
    """Inputs, code and results as one checksummed package."""
    input: results=valuation_results
    output:
        package="results/{valuation}/disclosure.zip",
        digest="results/{valuation}/disclosure_digest.txt",
    shell: RUN


rule case_disclosure:
    """The same for one case, and no other."""
    input: results=case_results
    output:
        package="results/cases/{case}/disclosure.zip",
        digest="results/cases/{case}/disclosure_digest.txt",
    shell: RUN
