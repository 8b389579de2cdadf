case_files = planning.case_files
case_valuation = partial(planning.case_valuation, SETTINGS["valuation"])


rule case_values:
    """Present values and the yearly schedule for one worker."""
    input:
        case=case_files,
        cleaned=lambda wildcards: cleaned_for(case_valuation(wildcards)),
    output:
        summary="results/cases/{case}/values.json",
        schedule="results/cases/{case}/schedule.csv",
        record="results/cases/{case}/records/case_values.json",
    params:
        files=files,
        settings=[],
        digest=digest("case_values", case_files),
    log:
        "results/cases/{case}/logs/case_values.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule case_exhibit:
    """The case as a PDF exhibit."""
    input:
        case=case_files,
        cleaned=lambda wildcards: cleaned_for(case_valuation(wildcards)),
        summary=rules.case_values.output.summary,
    output:
        pdf="results/cases/{case}/exhibit.pdf",
        record="results/cases/{case}/records/case_exhibit.json",
    params:
        files=files,
        settings=[f"date={DATE}"],
        digest=digest("case_exhibit", case_files),
    log:
        "results/cases/{case}/logs/case_exhibit.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule case_workbook:
    """The case as a workbook with live formulas."""
    input:
        case=case_files,
        cleaned=lambda wildcards: cleaned_for(case_valuation(wildcards)),
    output:
        workbook="results/cases/{case}/workbook.xlsx",
        record="results/cases/{case}/records/case_workbook.json",
    params:
        files=files,
        settings=[f"date={DATE}"],
        digest=digest("case_workbook", case_files),
    log:
        "results/cases/{case}/logs/case_workbook.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
