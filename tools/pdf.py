"""Print the single-page build of the book to _build/seiscalc.pdf. `make pdf` runs this."""

import shutil
from pathlib import Path

from chromium import browse, open_typeset

BUILD = Path(__file__).resolve().parents[1] / "_build"
FOOTER = '<div class="pageNumber" style="font-size: 8px; width: 100%; text-align: center"></div>'

if __name__ == "__main__":
    site = BUILD / "singlehtml"
    # Sphinx writes the page into book/, but its links as if it stood one level up.
    shutil.copy(site / "book" / "intro.html", site / "whole.html")
    with browse(site) as (page, address):
        open_typeset(page, f"{address}/whole.html")
        # A link to another chapter is to stay inside the PDF.
        page.evaluate(
            """for (const link of document.querySelectorAll("a[href*='#']")) {
                if (link.origin === location.origin) link.setAttribute("href", link.hash);
            }"""
        )
        page.pdf(
            path=BUILD / "seiscalc.pdf",
            format="A4",
            margin=dict.fromkeys(("top", "bottom", "left", "right"), "16mm"),
            scale=0.8,
            print_background=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=FOOTER,
            outline=True,
            tagged=True,
        )
    print("Wrote _build/seiscalc.pdf")
