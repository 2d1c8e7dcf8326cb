from mitigation.core.verification import check
from mitigation.sanctions.funds.verification import check_books

check("Books")(check_books)
