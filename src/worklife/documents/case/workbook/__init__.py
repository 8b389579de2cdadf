"""A case as a workbook. The money is live. Dates, chances and life tables are fixed figures."""

from worklife.cases.case import Case
from worklife.cases.entries import ParYields
from worklife.cases.result import Result
from worklife.cases.withholding import withholding
from worklife.cases.wording import altered_tables, caveats, dated, is_synthetic
from worklife.documents.case.workbook.about import SHEETS, paragraphs
from worklife.documents.case.workbook.assumptions import Assumptions
from worklife.documents.case.workbook.discount import Discounting
from worklife.documents.case.workbook.income_tax import IncomeTax
from worklife.documents.case.workbook.losses import fill_losses
from worklife.documents.case.workbook.lump_sums import LumpSums
from worklife.documents.case.workbook.pay import YearlySheet
from worklife.documents.case.workbook.pension import PensionSheets
from worklife.documents.case.workbook.periods import periods_of
from worklife.documents.case.workbook.summary import fill_components, fill_values
from worklife.documents.case.workbook.taxes import TaxTable
from worklife.documents.case.workbook.withheld import fill_withholding
from worklife.documents.workbooks.altered import add_differences, opening
from worklife.documents.workbooks.spreadsheet import Book

__all__ = ["case_workbook"]
SYNTHETIC = "This case rests on synthetic data."


def sheet_names(case: Case, withheld: bool) -> list[str]:
    terms, tables = case.terms, case.tables
    wanted = {
        "Withholding": withheld,
        "Spot rates": isinstance(terms.discount_rate, ParYields),
        "Items": any(not loss.day for loss in terms.other_losses),
        "Lump sums": any(loss.day for loss in terms.other_losses),
        "Taxes": bool(tables.taxes),
    }
    wanted |= dict.fromkeys(("Income tax", "Brackets"), bool(tables.brackets))
    wanted |= dict.fromkeys(("Tier I", "Rises", "Earnings", "Wages"), bool(tables.wages))
    wanted |= dict.fromkeys(("Service", "Annuities", "Careers", "Pension"), bool(case.annuities))
    return [name for name in SHEETS if wanted.get(name, True)]


def case_workbook(result: Result, date: str) -> bytes:
    case, withheld = result.case, withholding(result.case)
    date, names = dated(case, date), sheet_names(case, bool(withheld))
    marks = [SYNTHETIC] if is_synthetic(case) else []
    book = Book(case.title, date)
    first = opening(altered_tables(case))
    book.about(case.title, [*first, *(p for p in paragraphs(case, date, names) if p not in first)])
    sheets = {name: book.sheet(name) for name in names}
    for sheet in book.book.worksheets():
        sheet.set_footer(f"&L{''.join(marks)}&C&A&RPage &P of &N")

    inputs = Assumptions(sheets["Assumptions"], case)
    discounting = Discounting(inputs, sheets.get("Spot rates"))
    periods = periods_of(sheets["Schedule"], case, inputs, discounting)
    taxes = TaxTable(sheets["Taxes"], case.tables.taxes, inputs) if case.tables.taxes else None
    income_tax = None
    if case.tables.brackets:
        income_tax = IncomeTax(
            sheets["Income tax"], sheets["Brackets"], case.tables.brackets, inputs
        )
    pension = PensionSheets(sheets, case.annuities, inputs, periods) if case.annuities else None
    credited, yearly = pension.credited_to() if pension else {}, []
    by_year = {key: item for key, item in inputs.items.items() if not item.is_lump_sum}
    for name, other in (("Pay", False), ("Items", True)):
        if items := {k: v for k, v in by_year.items() if (k[0] == "other_losses") == other}:
            yearly.append(YearlySheet(sheets[name], items, inputs, periods, taxes, income_tax))
            for key in items:
                yearly[-1].fill(key, credited.get(key, 0))
    blocks = [block for each in yearly for block in each.blocks()]
    if pension and taxes:
        pension.fill(yearly[0].earnings, taxes)
        blocks += pension.blocks
    lump_sums = None
    if "Lump sums" in sheets:
        lump_sums = LumpSums(sheets["Lump sums"], inputs, periods, discounting)
        blocks += lump_sums.blocks
    fill_losses(
        periods, yearly, pension.lost if pension else {}, lump_sums.values if lump_sums else {}
    )

    values = fill_values(sheets["Values"], periods, [*marks, *caveats(case)])
    groups = fill_components(sheets["Components"], periods, blocks, values, result)
    if withheld and taxes:
        fill_withholding(sheets["Withholding"], withheld, groups, taxes)
    add_differences(book, altered_tables(case))
    return book.finished()
