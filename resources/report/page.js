for (const button of document.querySelectorAll("#sentences th button")) {
  button.addEventListener("click", () => {
    const heading = button.parentElement, body = heading.closest("table").tBodies[0];
    const sign = heading.getAttribute("aria-sort") === "descending" ? 1 : -1;
    const value = row => Number(row.cells[heading.cellIndex].dataset.order);
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    for (const row of [...body.rows].sort((a, b) => sign * (value(a) - value(b)))) body.append(row);
  });
}
