// Work for the Compare tab: coarse first, never during a drag, and dropped when it is out of date.

import { ask, pause } from "./server.mjs";
import { useStore } from "./store.mjs";

const SETTLE_MS = 120;

/** The newest answer to `request`, or null. It has `isCoarse` while a finer one is on its way. */
export function useStudy(request) {
  const { editing } = useStore("editing");
  const key = request && JSON.stringify(request);
  const [held, setHeld] = React.useState({});
  const isFinal = held.key === key && held.answer?.isCoarse === false;
  React.useEffect(() => {
    if (!key || editing || isFinal) return;
    const asking = new AbortController();
    (async () => {
      await pause(SETTLE_MS);
      for (const coarse of [true, false]) {
        const send = () => ask("study", { ...JSON.parse(key), coarse }, asking.signal);
        let answer = await send();
        while (answer.busy) answer = await pause(300 + 700 * Math.random()).then(send);
        if (answer.aborted) return;
        setHeld({ key, answer: { ...answer, isCoarse: coarse } });
      }
    })();
    return () => asking.abort();
  }, [key, editing, isFinal]);
  return key && held.key === key ? held.answer : null;
}
