rule compare:
    """What differs between two valuations, and how much of the change each part explains."""
    input:
        old=lambda wildcards: cleaned_for(wildcards.old),
        new=lambda wildcards: cleaned_for(wildcards.new),
    output:
        changes="results/comparisons/{old}_vs_{new}/comparison.csv",
        inputs="results/comparisons/{old}_vs_{new}/changed_inputs.csv",
        record="results/comparisons/{old}_vs_{new}/records/compare.json",
    params:
        files=files,
        settings=[],
        digest=digest("compare"),
    log:
        "results/comparisons/{old}_vs_{new}/logs/compare.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule comparison_report:
    """The comparison as a short PDF."""
    input:
        old=lambda wildcards: cleaned_for(wildcards.old),
        new=lambda wildcards: cleaned_for(wildcards.new),
        changes=rules.compare.output.changes,
    output:
        pdf="results/comparisons/{old}_vs_{new}/comparison.pdf",
        record="results/comparisons/{old}_vs_{new}/records/comparison_report.json",
    params:
        files=files,
        settings=[f"date={DATE}"],
        digest=digest("comparison_report"),
    log:
        "results/comparisons/{old}_vs_{new}/logs/comparison_report.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
