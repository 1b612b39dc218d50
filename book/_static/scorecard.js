// Filters for the scorecard's rows. Without this script, every row shows.
document.addEventListener("DOMContentLoaded", () => {
  const list = document.getElementById("rows");
  if (!list) return;
  const rows = [...list.children].map(element => ({
    element,
    ...element.dataset,
    text: `${element.id} ${element.querySelector(".about").textContent}`.toLowerCase(),
  }));

  const form = document.createElement("form");
  form.className = "filters";
  form.innerHTML = `
    <label>Paper <select name="paper"><option value="">All</option></select></label>
    <label>Verdict <select name="verdict"><option value="">All</option></select></label>
    <label>Equation or word <input name="words" type="search" placeholder="5.16"></label>
    <output name="count"></output>`;
  const { paper, verdict, words, count } = form.elements;
  for (const text of new Set(rows.map(row => row.paper))) paper.add(new Option(text));
  for (const text of [...new Set(rows.map(row => row.verdict))].sort()) verdict.add(new Option(text));
  list.before(form);

  // A number matches an equation's whole number, so that 17 finds neither (1.7) nor "2017".
  function matches(row, term) {
    const number = term.match(/^\(?(\d+(\.\d+)?)\)?$/);
    if (!number) return row.text.includes(term);
    return number[1].length === 4 && !number[2]
      ? row.text.includes(number[1])
      : row.equations.split(" ").includes(number[1]);
  }

  function filter() {
    const terms = words.value.toLowerCase().split(/[\s,]+/).filter(Boolean);
    for (const row of rows) {
      row.element.hidden = !(
        [row.paper, ""].includes(paper.value) &&
        [row.verdict, ""].includes(verdict.value) &&
        terms.every(term => matches(row, term))
      );
    }
    count.value = `${rows.filter(row => !row.element.hidden).length} of ${rows.length} rows`;
  }

  // A link to a row shows and opens it, whatever the filters were.
  function reveal(hash) {
    const row = rows.find(row => `#${row.element.id}` === hash);
    if (!row) return;
    if (row.element.hidden) {
      form.reset();
      filter();
    }
    row.element.querySelector("details")?.setAttribute("open", "");
    row.element.scrollIntoView({ block: "center", behavior: "instant" });
  }

  form.addEventListener("input", filter);
  form.addEventListener("submit", event => event.preventDefault());
  window.addEventListener("hashchange", () => reveal(location.hash));
  // Typesetting the mathematics moves the rows, so go to the linked one when that is done.
  window.addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    reveal(location.hash);
  });
  filter();
});
