// In a cell tagged "frames", show the figures one at a time, under a slider.
document.addEventListener("DOMContentLoaded", () => {
  for (const cell of document.querySelectorAll(".tag_frames")) {
    const frames = [...cell.querySelectorAll(".cell_output img")];
    if (frames.length < 2) continue;
    const label = document.createElement("label");
    const slider = document.createElement("input");
    const place = document.createElement("span");
    Object.assign(slider, { type: "range", min: 0, max: frames.length - 1, value: 0 });
    label.className = "seastats-frames";
    label.append("Step through", slider, place);
    frames[0].before(label);
    const show = () => {
      const chosen = slider.valueAsNumber;
      frames.forEach((frame, index) => (frame.style.display = index === chosen ? "" : "none"));
      place.textContent = `${chosen + 1} of ${frames.length}`;
      slider.setAttribute("aria-valuetext", frames[chosen].alt);
    };
    slider.addEventListener("input", show);
    show();
  }
});
