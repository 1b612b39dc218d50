"""Print the single-page build of the book to _build/seiscalc.pdf. `make pdf` runs this."""

import shutil
from pathlib import Path

from chromium import browse, open_typeset

from seiscalc import __version__

BUILD = Path(__file__).resolve().parents[1] / "_build"
FOOTER = '<div class="pageNumber" style="font-size: 8px; width: 100%; text-align: center"></div>'
TITLE_PAGE = f"""
<div style="break-after: page; padding-top: 32%; text-align: center">
  <p style="font-size: 3.4em; margin: 0">seiscalc</p>
  <p style="font-size: 1.7em">Earthquake sources,<br>from the wave equation to your own records</p>
  <p style="margin-top: 3em">Five papers by B. F. Apostol, derived, reproduced and checked</p>
  <p style="margin-top: 12em">The seiscalc developers<br>Version {__version__}</p>
  <p>An independent reproduction. Text CC BY 4.0, code BSD-3-Clause.</p>
</div>"""
# Paper cannot be clicked: open the solutions and the scorecard's rows, and list the chapters.
PREPARE = """title => {
    document.querySelectorAll("details.fold, #rows details").forEach(fold => fold.open = true);
    const article = document.querySelector("article");
    const chapters = [...article.querySelectorAll(".toctree-wrapper > section > h2")].map(
        head => `<p><a href="#${head.parentElement.id}">${head.firstChild.textContent}</a></p>`
    );
    const contents = `<div style="break-after: page"><h2>Contents</h2>${chapters.join("")}</div>`;
    article.insertAdjacentHTML("afterbegin", title + contents);
    document.querySelectorAll(".onlyprint").forEach(block => block.remove());
}"""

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
        page.evaluate(PREPARE, TITLE_PAGE)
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
