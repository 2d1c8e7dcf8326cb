"""An upload that waits in its preview."""

from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile

from mitigation.accounts.models import User
from mitigation.market import uploads
from mitigation.market.demo.fleet import CITY_GAS


def upload_corrected_fuel_price(day: date, by: User) -> None:
    content = f"date,fuel_index,price,source\n{day},{CITY_GAS},4.85,Revised by the publisher\n"
    uploads.receive([SimpleUploadedFile("corrected_gas_price.csv", content.encode())], by)
