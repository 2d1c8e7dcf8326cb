// Narrows a long list of choices to those that hold the typed words. Without this script the list stays whole.

function narrowSelect(select) {
  const options = [...select.options];
  return (isMatch) => {
    const chosen = select.value;
    const matches = options.filter((option) => option.value && isMatch(option.text));
    // What is chosen stays in the list, so that typing never clears it unseen.
    select.replaceChildren(...options.filter((o) => !o.value || o.value === chosen || matches.includes(o)));
    select.value = matches.length === 1 ? matches[0].value : chosen;
    if (select.value !== chosen) select.dispatchEvent(new Event("change", { bubbles: true }));
    return [matches.length, options.filter((option) => option.value).length];
  };
}

function narrowTicks(list) {
  const labels = [...list.querySelectorAll("label")];
  return (isMatch) => {
    const matches = labels.filter((label) => isMatch(label.textContent));
    for (const label of labels) label.parentElement.hidden = !label.control.checked && !matches.includes(label);
    return [matches.length, labels.length];
  };
}

function start() {
  for (const box of document.querySelectorAll("[data-narrow][hidden]")) {
    const list = box.nextElementSibling;
    const narrow = list.matches("select") ? narrowSelect(list) : narrowTicks(list);
    const input = box.querySelector("input");
    input.addEventListener("input", () => {
      const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
      const [found, all] = narrow((text) => words.every((word) => text.toLowerCase().includes(word)));
      box.querySelector("[role=status]").textContent = words.length ? `Found ${found} of ${all}` : "";
    });
    input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") event.preventDefault();
    });
    box.hidden = false;
  }
}

start();
document.addEventListener("htmx:load", start);
