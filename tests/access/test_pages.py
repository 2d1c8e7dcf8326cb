import pytest

from tests.access.pages import check_accessible

ROW = "<tr><td>Plain</td></tr>"
PAGE = '<html lang="en"><title>A page</title><body><table><tbody>{}</tbody></table></body></html>'


@pytest.mark.browser
def test_a_fault_in_one_row_of_a_later_page_is_found():
    faint = f'<tr><td style="color: #ddd">{"Faint" * 30}</td></tr>'
    found = r"^http://localhost/second/\n[\s\S]*color-contrast[\s\S]*wide on a phone"
    with pytest.raises(AssertionError, match=found):
        check_accessible([("/first/", PAGE.format(ROW * 5)), ("/second/", PAGE.format(ROW * 5 + faint))])
