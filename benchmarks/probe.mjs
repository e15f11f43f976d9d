// Clocks for the page's benchmarks. They watch the page from outside.

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

window.probe = {
  /** How many times a second the stage is painted. */
  async frameRate(ms) {
    const pen = document.querySelector(".stage > canvas[role=img]").getContext("2d");
    const clear = pen.clearRect.bind(pen);
    const started = performance.now();
    let frames = 0;
    pen.clearRect = (...box) => {
      frames++;
      clear(...box);
    };
    await new Promise((resolve) => setTimeout(resolve, ms));
    return (1000 * frames) / (performance.now() - started);
  },

  /** New views a second, while the pointer that is down at `from` moves in each frame. */
  async orbitRate([x, y], ms) {
    const canvas = document.elementFromPoint(x, y);
    const started = performance.now();
    let views = 0;
    canvas.parentElement.addEventListener("scenery", () => views++);
    for (let i = 0; performance.now() - started < ms; i++) {
      const move = { pointerId: 1, clientX: x - 3 * i, clientY: y + 30 * Math.sin(i / 30) };
      canvas.dispatchEvent(new PointerEvent("pointermove", move));
      await new Promise(requestAnimationFrame);
    }
    return (1000 * views) / (performance.now() - started);
  },

  /** The mean time from calling `change` to the frame after the one that shows it. */
  async cost(change, count) {
    const started = performance.now();
    for (let i = 0; i < count; i++) {
      await change(i);
      await painted();
    }
    return (performance.now() - started) / count;
  },

  /** A pointer move is served once a picture that was asked for after it has been painted. */
  watchDrag() {
    const log = { moves: [], delays: [], paths: [] };
    let last = "";
    const note = ({ buttons, x, y, timeStamp }) => {
      if (buttons && last !== `${x} ${y}`) log.moves.push(timeStamp);
      last = `${x} ${y}`;
    };
    addEventListener("pointermove", note, true);
    // A canvas hears of a move at once, and a slider only in the next frame.
    addEventListener("pointerrawupdate", (e) => e.target.matches("canvas") && note(e), true);
    /** Call it when a picture is asked for, and what it returns when the answer has been read. */
    const asked = () => {
      const served = log.moves.splice(0);
      return () =>
        painted().then(() => {
          log.paths.push(performance.now());
          log.delays.push(...served.map((time) => performance.now() - time));
        });
    };
    const send = window.fetch;
    window.fetch = async (...request) => {
      const answered = asked();
      const response = await send(...request);
      const read = response.json.bind(response);
      response.json = () => read().finally(() => void answered());
      return response;
    };
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.route) this.addEventListener("message", asked(), { once: true });
      post.call(this, message);
    };
    this.log = log;
  },
};
