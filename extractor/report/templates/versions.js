{
  const changes = [...document.querySelectorAll(".change")];
  const materialOnly = document.getElementById("material-only");
  const shown = () => changes.filter((change) => !change.hidden);
  let current = null;

  const mark = (change) => {
    current?.classList.remove("current");
    current = change;
    current?.classList.add("current");
    document.getElementById("place").textContent = `${shown().indexOf(current) + 1 || "–"} / ${shown().length}`;
  };
  const step = (by) => {
    const list = shown();
    const index = list.indexOf(current);
    mark(list.at(index < 0 ? Math.min(by, 0) : (index + by) % list.length));
    current?.scrollIntoView({ block: "center" });
  };
  const follow = () => mark(changes.find((change) => `#${change.id}` === location.hash) ?? current);

  document.getElementById("previous").addEventListener("click", () => step(-1));
  document.getElementById("next").addEventListener("click", () => step(1));
  document.addEventListener("keydown", (event) => {
    const by = { n: 1, p: -1 }[event.key];
    if (by && !(event.ctrlKey || event.metaKey || event.altKey)) step(by);
  });
  materialOnly.addEventListener("input", () => {
    for (const change of changes) change.hidden = materialOnly.checked && !change.dataset.material;
    mark(current?.hidden ? null : current);
  });
  addEventListener("hashchange", follow);
  follow();
}
