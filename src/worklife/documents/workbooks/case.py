"""A case as a workbook. The money is live; the expected years of work are fixed figures."""

from xlsxwriter.utility import xl_col_to_name

from worklife.cases.case import METHODS, RESIDUAL, Case
from worklife.cases.case_file import Job
from worklife.cases.schedule import PAID_AT
from worklife.cases.wording import case_notes
from worklife.documents.workbooks.spreadsheet import Book, Formula, Sheet

NO_JOB = Job(earnings=0, fringe_benefits=0)
YEARS_COLUMN = 10  # of the schedule: expected years by method start here, and present values follow


def fill_assumptions(sheet: Sheet, case: Case) -> dict[str, str]:
    """Returns each assumption's cell."""
    schedule, terms = case.schedule, case.schedule.terms
    later, other = terms.after_injury or NO_JOB, terms.non_railroad or NO_JOB
    typed = {
        "earnings": ("Earnings at injury, a year", terms.earnings),
        "fringe": ("Fringe benefits, share of earnings", terms.fringe_benefits),
        "growth": ("Growth, a year", terms.growth),
        "discount": ("Discount rate, a year", terms.discount_rate),
        "tax": ("Tax rate on earnings", terms.tax_rate or 0),
        "paid": ("Share of each period gone when it is paid", PAID_AT[terms.payments]),
        "later": ("Earnings after the injury, a year", later.earnings),
        "later_fringe": ("Their fringe benefits", later.fringe_benefits),
    }
    if RESIDUAL in case.years:
        typed["other"] = "Non-railroad earnings, a year", other.earnings
        typed["other_fringe"] = "Their fringe benefits", other.fringe_benefits
    fixed = {
        "age": ("Age at injury", case.worker.age),
        "service": ("Years of service at injury", case.worker.service),
        "now": ("Years from injury to valuation", schedule.time_of(terms.valuation_date)),
        "since": ("Years from injury to later earnings", schedule.offset_start),
    }
    sheet.put(1, ["Assumptions"], "title")
    sheet.put(
        2, ["Change a shaded cell and the values follow. For anything else, edit the case file."]
    )
    for row, (key, line) in enumerate((typed | fixed).items(), 3):
        sheet.put(row, line, ["plain", "typed" if key in typed else "four"])
    return {key: f"Assumptions!$B${row}" for row, key in enumerate(typed | fixed, 3)}


def fill_schedule(sheet: Sheet, case: Case, at: dict[str, str]) -> None:
    schedule, methods = case.schedule, list(case.years)
    rate = schedule.terms.discount_rate
    titles = ["From", "Starts, years", "Ends, years", "Age", "Future", "Pay, a year"]
    titles += ["Less later pay", "Loss, a year", "Loss in other work", "Discount factor"]
    sheet.heads(
        1, titles + [f"{METHODS[m]}: {what}" for what in ("years", "value") for m in methods]
    )
    years = {method: xl_col_to_name(YEARS_COLUMN + n) for n, method in enumerate(methods)}
    pay, discount = schedule.pay(schedule.terms), schedule.discount(rate)
    losses = {method: case.losses(method, rate) for method in methods}

    def net(earnings: str, fringe: str, raises: str) -> str:
        return f"{at[earnings]}*(1-{at['tax']}+{at[fringe]})*(1+{at['growth']})^{raises}"

    for n, day in enumerate(schedule.dates):
        r = n + 2
        value = {method: f"{years[method]}{r}*H{r}*J{r}" for method in methods}
        other = None
        if RESIDUAL in value:
            railroad = f"{years['competing_risks']}{r}"
            value[RESIDUAL] = f"({railroad}*H{r}+({years[RESIDUAL]}{r}-{railroad})*I{r})*J{r}"
            other = Formula(
                f"{net('other', 'other_fringe', f'INT(B{r})')}-G{r}", schedule.residual_loss[n]
            )
        later = net("later", "later_fringe", f"(INT(B{r})-INT({at['since']}))")
        wait = f"(B{r}+{at['paid']}*(C{r}-B{r})-{at['now']})"
        line = [
            *(day.isoformat(), schedule.start[n], schedule.end[n]),
            Formula(f"{at['age']}+B{r}", case.worker.age + schedule.start[n]),
            Formula(f"IF(B{r}>={at['now']},1,0)", schedule.future[n]),
            Formula(net("earnings", "fringe", f"INT(B{r})"), pay[n]),
            Formula(f"IF(B{r}>={at['since']},{later},0)", schedule.offset[n]),
            Formula(f"F{r}-G{r}", schedule.loss[n]),
            other,
            Formula(f"(1+{at['discount']})^(-{wait}*E{r})", discount[n]),
            *(case.years[method][n] for method in methods),
            *(Formula(value[method], losses[method][n]) for method in methods),
        ]
        styles = ["label", "four", "four", "two", "plain", *["dollars"] * 4]
        sheet.put(r, line, [*styles, *["six"] * (len(methods) + 1), "dollars"])


def fill_values(sheet: Sheet, case: Case) -> None:
    future, rows = case.schedule.future, len(case.schedule.dates) + 1
    sheet.put(1, ["Present values"], "title")
    sheet.put(3, ["Method", "Years of work", "Past", "Future", "Total"], "head")
    for n, (method, years) in enumerate(case.years.items()):
        worked, valued = (xl_col_to_name(YEARS_COLUMN + n + k) for k in (0, len(case.years)))
        losses = case.losses(method, case.schedule.terms.discount_rate)
        part = f"SUMIF(Schedule!$E$2:$E${rows},{{}},Schedule!{valued}2:{valued}{rows})"
        line = [
            METHODS[method],
            Formula(f"SUM(Schedule!{worked}2:{worked}{rows})", years.sum()),
            Formula(part.format(0), (losses * (1 - future)).sum()),
            Formula(part.format(1), (losses * future).sum()),
            Formula(f"C{n + 4}+D{n + 4}", losses.sum()),
        ]
        sheet.put(n + 4, line, ["label", "two", "dollars"])
    for row, caveat in enumerate(case.valuation.caveats, len(case.years) + 5):
        sheet.put(row, [caveat])


def case_workbook(case: Case, date: str) -> bytes:
    title = case.schedule.terms.title or case.name
    book = Book(title, date)
    book.about(
        title, [f"Worklife from the {case.valuation.title}. Dated {date}.", *case_notes(case)]
    )
    fill_values(book.sheet("Values", [32, 16]), case)
    cells = fill_assumptions(book.sheet("Assumptions", [42, 14]), case)
    fill_schedule(book.sheet("Schedule"), case, cells)
    return book.finished()
