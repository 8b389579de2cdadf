rule compare:
    """What differs between two valuations, and how much of the change each part explains."""
    input:
        old=cleaned_for(lambda wildcards: wildcards.old),
        new=cleaned_for(lambda wildcards: wildcards.new),
    output:
        changes="results/comparisons/{old}_vs_{new}/comparison.csv",
        inputs="results/comparisons/{old}_vs_{new}/changed_inputs.csv",
    shell: RUN


rule comparison_report:
    """The comparison as a short PDF."""
    input:
        old=cleaned_for(lambda wildcards: wildcards.old),
        new=cleaned_for(lambda wildcards: wildcards.new),
        changes=rules.compare.output.changes,
    output: pdf="results/comparisons/{old}_vs_{new}/comparison.pdf"
    shell: RUN
