"""Small files of every layout, about fictional companies."""

from datetime import date
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import xlsxwriter

from mitigation.market import store
from mitigation.market.layouts.bids import HEADER as BID_HEADER
from mitigation.rules.market_time import hours_of

DAY = date(2019, 12, 19)

RESOURCES = """\
resource_id,name,market_party,zone,capability_mw,affiliate_group,ptid,fuel_index,constrained_area
101,Café Point 1,Fictional Power,N.Y.C.,1200.5,Fictional Group,24138,GAS,In-City
102,Lakeside,Imaginary Energy,WEST,22.4,,,,
"""
SCHEDULES = """\
resource_id,market,hour_beginning,scheduled_mw,commitment
101,DA,2019-12-19T14:00:00-05:00,1100.5,economic
101,RT,2019-12-19T14:00:00-05:00,-12.25,oom
102,RT,2019-12-19T23:00:00-05:00,20,carry_over
"""
FUEL_PRICES = "date,fuel_index,price\n2019-12-17,GAS,4.435\n"
CONSTRAINTS = "area,market,start,end,shadow_price\nIn-City,RT,2019-12-19 14:05,2019-12-19 15:30,3.35\n"
AREA_THRESHOLDS = (
    "area,market,effective_from,average_price,constrained_hours\nIn-City,RT,2019-12-01,31.25,812.5\n"
)
PRICE_HEADER = (
    "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr),Marginal Cost Congestion ($/MWHr)\n"
)


def prices(stamps, ptids=(61761,), lbmp=None):
    """Unless given, each stamp's price is its position in dollars."""
    amounts = lbmp or [f"{n}.00" for n in range(len(stamps))]
    rows = (
        f"{s},SOMEWHERE,{ptid},{a},0.50,-1.25\n"
        for s, a in zip(stamps, amounts, strict=True)
        for ptid in ptids
    )
    return PRICE_HEADER + "".join(rows)


def hourly(day="12/19/2019", hours=range(24)):
    return [f"{day} {hour:02}:00" for hour in hours]


def five_minutes(day, first=5, last=60):
    return [f"{day} {minute // 60:02}:{minute % 60:02}:00" for minute in range(first, last + 1, 5)]


def bid(curve=(("50.0", ".00"), ("120.0", "45.19")), **cells):
    row = {
        "Masked Gen ID": "101",
        "Date Time": "19DEC2019:19:00:00",
        "Duration": "1",
        "Market": "HAM",
        "Upper Oper Limit": "120.0",
        "Fixed Min Gen MW": "20.0",
        "Fixed Min Gen Cost": "1057.70",
    }
    for n, (mw, price) in enumerate(curve, 1):
        row |= {f"Dispatch MW{n}": mw, f"Dispatch $/MW{n}": price}
    return ",".join(f" {(row | cells).get(heading, '')}" for heading in BID_HEADER) + "\n"


def a_day_of_bids():
    return [bid(**{"Date Time": f"{hour:%d%b%Y:%H:%M:%S}"}) for hour in hours_of(DAY)]


def bids(*rows):
    return ",".join(BID_HEADER) + "\n" + "".join(rows)


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zipped(members):
    content = BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, as_bytes(member))
    return content.getvalue()


def workbook(sheets, corner=(0, 0), finish=lambda sheet: None):
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "m/d/yy h:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for n, row in enumerate(rows):
                sheet.write_row(corner[0] + n, corner[1], row)
        finish(sheet)
    return content.getvalue()


def cells_of(text):
    return [line.split(",") for line in text.splitlines()]


def held(kind, first=DAY, last=None):
    return store.read(store.current_files(first, last or first), kind)


def places(problems):
    return [(problem.line, problem.column) for problem in problems]
