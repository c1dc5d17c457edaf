const button = document.getElementById("theme");
const system = matchMedia("(prefers-color-scheme: dark)");
const usual = () => (system.matches ? "dark" : "light");
const chosen = () => localStorage.getItem("theme") ?? usual();

function apply() {
  document.documentElement.dataset.theme = chosen();
  button?.setAttribute("aria-pressed", String(chosen() === "dark"));
}

button?.addEventListener("click", () => {
  // Choosing the system's theme goes back to following the system.
  if (chosen() === usual()) {
    localStorage.setItem("theme", system.matches ? "light" : "dark");
  } else {
    localStorage.removeItem("theme");
  }
  apply();
});
system.addEventListener("change", apply);
apply();
