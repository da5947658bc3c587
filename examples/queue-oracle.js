// An M/M/1 queue, simulated event by event, as a `batch` oracle. x is the load, and a sample is the mean wait of a
// run of customers, in mean service times. The true answer is x/(1 - x), and the noise grows steeply with x.
//
//   node examples/queue-oracle.js
//   curl localhost:3000/approximate -d '{
//     "oracle": {"type": "http", "url": "http://localhost:8000"}, "domain": [0.1, 0.9], "budget": 100000 }'
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { seededUniform } from "./seeded-uniform.js";

const CUSTOMERS = 100;
const MAX_LOAD = 0.999;

/** @type {(load: number, uniform: () => number) => number} */
function meanWait(load, uniform) {
  const exponential = (rate) => -Math.log(uniform()) / rate;
  // The first customer finds the queue in its steady state, so no warm-up biases the mean.
  const line = [];
  while (uniform() < load) line.push({ arrival: 0, isCounted: false });
  let nextArrival = 0;
  let nextDeparture = line.length > 0 ? exponential(1) : Number.POSITIVE_INFINITY;
  let totalWait = 0;

  for (let served = 0; served < CUSTOMERS; ) {
    const now = Math.min(nextArrival, nextDeparture);
    if (now === nextArrival) {
      line.push({ arrival: now, isCounted: true });
      nextArrival = now + exponential(load);
      if (line.length > 1) continue;
    } else {
      line.shift();
      nextDeparture = Number.POSITIVE_INFINITY;
      if (line.length === 0) continue;
    }
    // The customer at the head of the line starts being served.
    nextDeparture = now + exponential(1);
    if (!line[0].isCounted) continue;
    totalWait += now - line[0].arrival;
    served++;
  }
  return totalWait / CUSTOMERS;
}

const server = createServer(async (request, response) => {
  try {
    const { x, seed } = await json(request);
    const uniform = seededUniform(seed);
    const y = x.map((load) => (load > 0 && load <= MAX_LOAD ? meanWait(load, uniform) : null));
    response.setHeader("content-type", "application/json").end(JSON.stringify({ y }));
  } catch {
    response.writeHead(400).end('Post {"x": [0.5, 0.8], "seed": 1}.');
  }
});

const { HOST = "127.0.0.1", PORT = 8000 } = process.env;
server.listen(Number(PORT), HOST, () => console.log(`Listening at http://${HOST}:${server.address().port}`));
