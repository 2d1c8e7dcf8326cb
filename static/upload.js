// Shows how much of an upload has been sent. Without this script the form is posted as usual.
"use strict";

const form = document.querySelector("form[data-upload]");
const fields = form.querySelector("[data-fields]");
const failure = form.querySelector("[data-failure]");
const sending = form.querySelector("[data-sending]");

const megabytes = (bytes) => `${(bytes / 1024 ** 2).toLocaleString("en-US", { maximumFractionDigits: 1 })} MB`;

function setSending(isSending, message = "") {
  sending.hidden = !isSending;
  form.querySelector("button").disabled = isSending;
  failure.hidden = !message;
  failure.textContent = message;
}

function pastLimit({ files, dataset }) {
  const bytes = [...files].reduce((sum, file) => sum + file.size, 0);
  if (files.length > Number(dataset.mostFiles)) return `That is more than ${dataset.mostFiles} files. Zip them first.`;
  if (bytes > Number(dataset.mostBytes)) return `That is ${megabytes(bytes)}. Zip the files, or send them in parts.`;
  return "";
}

function showProgress({ loaded, total }) {
  sending.querySelector("progress").value = total ? (100 * loaded) / total : 0;
  sending.querySelector("p").textContent = `Sent ${megabytes(loaded)} of ${megabytes(total)}. Keep this page open.`;
}

function showAnswer(request) {
  const refusedFields = request.response?.querySelector("form[data-upload] [data-fields]");
  if (request.status !== 200) {
    setSending(false, `The server did not take the files (error ${request.status}). Nothing was imported.`);
  } else if (refusedFields) {
    fields.replaceChildren(...refusedFields.childNodes);
    setSending(false);
  } else {
    window.location.assign(request.responseURL);
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const refusal = pastLimit(form.elements.files);
  setSending(!refusal, refusal);
  if (refusal) return;

  const request = new XMLHttpRequest();
  request.upload.addEventListener("progress", showProgress);
  request.addEventListener("load", () => showAnswer(request));
  request.addEventListener("error", () => setSending(false, "The connection was lost. Try again."));
  request.open("POST", form.action);
  request.responseType = "document";
  request.send(new FormData(form));
});

// The Back button brings the page back as it was left, in the middle of sending.
window.addEventListener("pageshow", () => setSending(false));
