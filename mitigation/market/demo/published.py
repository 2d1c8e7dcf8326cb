"""Invented figures in the layouts of NYISO's other public files."""

from datetime import date
from math import pi, sin

from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.fleet import Plant
from mitigation.rules.market_time import EASTERN, hours_of
from mitigation.rules.terms import LOAD_ZONES

# Each zone's usual MW, the share of it that is bought day-ahead, and its net Virtual Load.
LOADS = {"N.Y.C.": (5400, 0.99, 110), "DUNWOD": (640, 0.84, 10), "CENTRL": (1750, 0.98, 260)}
PRICED_ZONES = ("WEST", "CAPITL", "HUD VL", "N.Y.C.", "LONGIL")


def add_commitment_data(files: MarketFiles, plant: Plant) -> None:
    for rise in (1, 1.08):
        files.add(
            "biddata_ucdata",
            masked_gen_id=plant.id,
            min_run_time=4,
            min_down_time=3,
            max_stops_per_day=2,
            start_up_notification=1.5,
            start_up_bid_time_1=8,
            start_up_bid_cost_1=round(plant.capability_mw * plant.cost * rise),
            notification_hours_to_start_1="",
            notification_hours_off_line_1="",
        )


def add_zonal_files(files: MarketFiles, day: date) -> None:
    for hour in hours_of(day):
        demand = 1 + 0.24 * sin((hour.astimezone(EASTERN).hour - 10) * pi / 12)
        for zone, (usual, share, virtual) in LOADS.items():
            place, load = {"time_stamp": hour, "ptid": LOAD_ZONES[zone]}, usual * demand
            files.add("palIntegrated", **place, integrated_load=f"{load:.1f}")
            files.add(
                "zonalBidLoad",
                **place,
                energy_bid_load=round(load * share * 0.6),
                bilateral_load=round(load * share * 0.4),
                price_cap_load=0,
                virtual_load=virtual + 30,
                virtual_supply=-30,
            )
        usual_prices = {
            "10 Min Spinning Reserve": 6,
            "10 Min Non-Synchronous Reserve": 5,
            "30 Min Operating Reserve": 4,
            "NYCA Regulation Capacity": 9,
        }
        prices = {f"{product} ($/MWHr)": f"{usual * demand:.2f}" for product, usual in usual_prices.items()}
        for zone in PRICED_ZONES:
            files.add("damasp", time_stamp=hour, ptid=LOAD_ZONES[zone], **prices)
