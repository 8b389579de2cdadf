from worklife.workflow.disclose import disclose

main = disclose
