"""The yardstick for a drag: a page that posts to an empty route, and then paints one dot."""

import flask
import waitress

PAGE = """<!DOCTYPE html><body style="margin: 0"><canvas width="800" height="600"></canvas><script>
const pen = document.querySelector("canvas").getContext("2d");
let wanted, isAsking;
onpointermove = async (event) => {
  if (!event.buttons) return;
  wanted = [event.x, event.y];
  if (isAsking) return;
  for (isAsking = true; wanted; isAsking = Boolean(wanted)) {
    const at = wanted;
    wanted = null;
    await (await fetch("/empty", { method: "POST", body: JSON.stringify(at) })).json();
    requestAnimationFrame(() => {
      pen.clearRect(0, 0, 800, 600);
      pen.fillRect(...at, 6, 6);
    });
  }
};
</script>"""

application = flask.Flask(__name__)
application.add_url_rule("/", "page", lambda: PAGE)
application.add_url_rule("/empty", "empty", lambda: flask.jsonify({}), methods=["POST"])
server = waitress.create_server(application, host="127.0.0.1", port=0)
print(f"http://127.0.0.1:{server.effective_port}", flush=True)
server.run()
