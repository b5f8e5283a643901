// Plays back frames that tegc computed. There is no scheduling here.
for (const player of document.querySelectorAll(".player")) {
  const one = (selector) => player.querySelector(selector);
  const { period, frames } = JSON.parse(one("script").textContent);
  const [button, slider] = [one("button"), one("input")];
  const [feet, legs] = [player.querySelectorAll(".foot"), player.querySelectorAll(".leg")];
  let request = null;

  const show = () => {
    const frame = frames[slider.valueAsNumber];
    frame.feet.forEach(([x, y], leg) => {
      feet[leg].setAttribute("cx", x);
      feet[leg].setAttribute("cy", y);
      feet[leg].classList.toggle("air", frame.air.includes(leg));
      legs[leg].setAttribute("x2", x);
      legs[leg].setAttribute("y2", y);
    });
    one(".support").setAttribute("points", frame.polygon.join(" "));
    one(".cursor").setAttribute("transform", `translate(${(300 * slider.value) / frames.length})`);
    one("output").textContent = frame.status;
    slider.setAttribute("aria-valuetext", frame.status);
  };

  const pause = () => {
    cancelAnimationFrame(request);
    request = null;
    button.textContent = "Play";
  };

  const play = () => {
    const [first, started] = [slider.valueAsNumber, performance.now()];
    const tick = () => {
      const cycles = (performance.now() - started) / 1000 / period;
      slider.value = Math.floor(first + cycles * frames.length) % frames.length;
      show();
      request = requestAnimationFrame(tick);
    };
    button.textContent = "Pause";
    tick();
  };

  button.addEventListener("click", () => (request === null ? play() : pause()));
  slider.addEventListener("input", () => {
    pause();
    show();
  });
  show();
}
