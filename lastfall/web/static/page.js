// Every form works without this script. It adds the live reading, and checks without leaving the page.
"use strict";

const TYPING_PAUSE_MS = 250;
const PATIENCE_MS = 30000;

// Checks take turns: on the practice page each builds on the address that the last one left.
let lastTurn = Promise.resolve();

async function post(piece, body) {
  const options = { method: "POST", body, headers: { "X-Piece": piece }, signal: AbortSignal.timeout?.(PATIENCE_MS) };
  let response, text;
  try {
    response = await fetch(location.href, options);
    text = await response.text();
  } catch {
    throw new Error(document.body.dataset.offline);
  }
  if (!response.ok) {
    const isOurs = response.headers.get("Content-Type") === "application/json";
    throw new Error(isOurs ? JSON.parse(text).message : document.body.dataset.offline);
  }
  if (response.headers.has("X-Address")) history.replaceState(null, "", response.headers.get("X-Address"));
  const template = document.createElement("template");
  template.innerHTML = text.trim();
  return template.content;
}

function contentOf(form) {
  return new URLSearchParams(new FormData(form));
}

function paragraph(className, text) {
  return Object.assign(document.createElement("p"), { className, textContent: text });
}

// What was true of the last answer says nothing about the one being typed.
function markEdited(form) {
  if (form.classList.contains("is-edited")) return;
  form.classList.add("is-edited");
  form.append(paragraph("unchecked attempts quiet", document.body.dataset.unchecked));
}

function watchTyping(form) {
  let timer;
  form.addEventListener("input", ({ target }) => {
    markEdited(form);
    if (target.type !== "text") return;
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const typed = target.value;
      const reading = await post("reading", contentOf(form)).catch(() => "");
      if (target.value === typed && form.classList.contains("is-edited")) {
        form.querySelector(".reading").replaceChildren(reading);
      }
    }, TYPING_PAUSE_MS);
  });
}

function showFeedback(reply, checkedForm) {
  for (const fresh of [...reply.children]) {
    const old = document.getElementById(fresh.id);
    const form = old.closest("form");
    // Unchanged feedback is left alone, or a screen reader would read out all of it again.
    const isNews = old.innerHTML !== fresh.innerHTML;
    const fitsField = !form || contentOf(form).get("answer")?.trim() === fresh.dataset.answer;
    if (form !== checkedForm && !(isNews && fitsField)) continue;
    Object.assign(old.dataset, fresh.dataset);
    old.replaceChildren(...fresh.childNodes);
    if (old.classList.contains("feedback")) showState(form, old.dataset);
  }
}

function showState(form, { outcome, locked }) {
  const isLocked = locked === "1";
  form.dataset.outcome = outcome;
  for (const field of form.querySelectorAll("[type=text]")) field.readOnly = isLocked;
  // A disabled element would drop the keyboard's place on the page.
  if (isLocked && form.contains(document.activeElement)) Object.assign(form, { tabIndex: -1 }).focus();
  for (const control of form.querySelectorAll("button, fieldset")) control.disabled = isLocked;
}

async function check(form, body) {
  try {
    const reply = await post("feedback", body);
    if (String(contentOf(form)) === String(body)) {
      form.classList.remove("is-edited");
      form.querySelector(".unchecked")?.remove();
    }
    showFeedback(reply, form);
  } catch (error) {
    const feedback = form.querySelector(".feedback");
    feedback.dataset.outcome = "failed";
    feedback.replaceChildren(paragraph("verdict", error.message));
  }
}

async function showNextStep(form, body) {
  try {
    const [step, nextForm] = (await post("feedback", body)).children;
    form.replaceWith(step, nextForm);
    step.focus({ preventScroll: true });
    step.scrollIntoView({ block: "nearest" });
  } catch (error) {
    form.querySelector("[role=status]").textContent = error.message;
  }
}

document.querySelectorAll("form.part").forEach(watchTyping);

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  event.preventDefault();
  if (form.hasAttribute("aria-busy")) return;
  form.setAttribute("aria-busy", "true");
  const send = form.classList.contains("part") ? check : showNextStep;
  const body = contentOf(form);
  lastTurn = lastTurn.then(() => send(form, body)).finally(() => form.removeAttribute("aria-busy"));
});
