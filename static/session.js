// Warns before the session ends. Typing keeps it alive, and a form with typed text outlasts it.
(() => {
  const WARN_SECONDS = 5 * 60;
  const box = document.getElementById("session");
  const tokens = () => document.querySelectorAll("[name=csrfmiddlewaretoken]");
  let hasTyped = false, hasEnded = false, lastExtended = Date.now(), timer;

  function show(state) {
    for (const notice of box.children) notice.hidden = notice.dataset.when !== state;
  }

  // The server is always asked, since another tab may have used, ended or renewed the session.
  async function ask(extend) {
    const headers = { "X-Polling": "1", "X-CSRFToken": tokens()[0].value };
    const response = await fetch(box.dataset.url, { method: extend ? "POST" : "GET", headers });
    // Signing in again changes the token.
    return extend && response.status === 403 ? ask(false) : response.json();
  }

  async function check(extend = false) {
    const session = await ask(extend).catch(() => null);
    let wait = 30;
    if (session) {
      hasEnded = String(session.user) !== box.dataset.user;
      if (hasEnded) {
        // With nothing to lose, the page should not stay on an unattended screen.
        if (!hasTyped) return location.replace(location.pathname + location.search);
        show("ended");
        wait = 5;
      } else {
        for (const token of tokens()) token.value = session.csrf;
        const left = Math.min(session.idle, session.whole);
        show(left > WARN_SECONDS ? "" : session.whole <= WARN_SECONDS ? "closing" : "idle");
        wait = left > WARN_SECONDS ? Math.min(left - WARN_SECONDS, 600) : Math.min(left, 30);
      }
    }
    clearTimeout(timer);
    timer = setTimeout(check, wait * 1000 + 250);
  }

  function stillHere() {
    if (hasEnded || Date.now() - lastExtended < 60_000) return;
    lastExtended = Date.now();
    check(true);
  }

  // A form that came back with errors holds text typed on the page before.
  hasTyped = Boolean(document.querySelector("main form[method=post] :is(.errorlist, .notice.error)"));
  document.addEventListener("input", (event) => {
    hasTyped ||= event.target.form?.method === "post";
    stillHere();
  });
  document.addEventListener("submit", (event) => {
    if (!hasEnded || !event.target.closest("main")) return;
    event.preventDefault();
    event.stopPropagation();
    check();
  }, true);
  document.addEventListener("htmx:beforeRequest", (event) => hasEnded && event.preventDefault());
  document.addEventListener("visibilitychange", () => document.hidden || check());
  box.querySelector("button").addEventListener("click", () => check(true));
  timer = setTimeout(check, 30_000);
})();
