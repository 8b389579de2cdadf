def outputs_of(names, **wildcards):
    return [str(path).format(**wildcards) for name in names for path in getattr(rules, name).output]


def valuation_results(wildcards):
    names = ["clean_tables", "competing_risks", "markov", "worklife_table", "sensitivity"]
    names += ["figures", "equations", "monograph", "workbook"]
    names += ["reconcile", "difference_map"] if published_files(wildcards) else []
    return outputs_of(names, **wildcards)


def case_results(wildcards):
    names = ["clean_tables", "competing_risks", "markov", "worklife_table"]
    names += ["case_values", "case_exhibit", "case_workbook"]
    return outputs_of(names, valuation=case_valuation(wildcards), **wildcards)


# A package holds all the code and names the commit, so a change to either remakes it.
everything = partial(planning.project_digest, WORKFLOW)


rule disclosure:
    """Inputs, code and results as one checksummed package."""
    input:
        results=valuation_results,
    output:
        package="results/{valuation}/disclosure.zip",
        digest="results/{valuation}/disclosure_digest.txt",
        record="results/{valuation}/records/disclosure.json",
    params:
        files=files,
        settings=lambda wildcards: [f"date={DATE}", f"valuation={wildcards.valuation}"],
        digest=everything,
    log:
        "results/{valuation}/logs/disclosure.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule case_disclosure:
    """The same for one case, and no other."""
    input:
        results=case_results,
    output:
        package="results/cases/{case}/disclosure.zip",
        digest="results/cases/{case}/disclosure_digest.txt",
        record="results/cases/{case}/records/case_disclosure.json",
    params:
        files=files,
        settings=lambda wildcards: [f"date={DATE}", f"valuation={case_valuation(wildcards)}"],
        digest=everything,
    log:
        "results/cases/{case}/logs/case_disclosure.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
