// Provers that misbehave, on loopback.

import { once } from "node:events";
import { createServer } from "node:http";
import { WebSocketServer } from "ws";

const PROGRESS = Buffer.from([130, 2, 0, 0]);
const reply = (...bytes) => Buffer.from([131, ...Array(16).fill(0), ...bytes]);

/** Sends `frame` as fast as the client takes it, until it leaves. */
function flood(socket, frame) {
  for (let i = 0; i < 200; i++) socket.send(frame);
  socket.send(frame, (error) => error || setImmediate(flood, socket, frame));
}

/**
 * What each does once the client has opened its session, and how the client must end: the kind
 * and the code of its error, or the check that rejects.
 */
export const MISBEHAVIOURS = {
  "never-upgrades": { ends: "connection/timeout" },
  stalls: { ends: "connection/timeout", act() {} },
  "stalls-mid-reply": {
    ends: "connection/timeout",
    act: (socket) => socket.send(Buffer.from([132, 0])),
  },
  drips: {
    ends: "connection/timeout",
    act(socket) {
      const timer = setInterval(() => socket.send(PROGRESS), 20);
      socket.on("close", () => clearInterval(timer));
    },
  },
  "floods-progress": { ends: "connection/timeout", act: (socket) => flood(socket, PROGRESS) },
  "floods-reply": {
    ends: "protocol/protocol",
    act: (socket) => flood(socket, Buffer.alloc(999, 132)),
  },
  "floods-requests": {
    ends: "protocol/protocol",
    act: (socket) => flood(socket, Buffer.from([129, 0])),
  },
  "long-frame": {
    ends: "protocol/protocol",
    act: (socket) => socket.send(Buffer.alloc(300_000, 132)),
  },
  "huge-frame": { ends: "protocol/protocol", act: (socket) => socket.send(Buffer.alloc(2e7, 132)) },
  "text-frame": { ends: "protocol/protocol", act: (socket) => socket.send("accepted") },
  "unknown-frame": { ends: "protocol/protocol", act: (socket) => socket.send(Buffer.from([200])) },
  closes: { ends: "connection/connection", act: (socket) => socket.close() },
  "hangs-up": { ends: "connection/connection", act: (socket) => socket.terminate() },
  refuses: {
    ends: "refused/busy",
    act(socket) {
      socket.send(Buffer.from("\x85busy\ntry later", "latin1"));
      socket.close();
    },
  },
  "empty-reply": { ends: "message-shape", act: (socket) => socket.send(reply()) },
};

/** Serves each misbehaviour under its name. `never-reads` asks for a matrix and takes none of it. */
export async function startMocks() {
  const [server, sockets] = [createServer(), new WebSocketServer({ noServer: true })];
  const open = new Set();
  const neverReads = (socket) => {
    socket.send(Buffer.from([129, 0]));
    socket.pause();
  };
  server.on("upgrade", (request, stream, head) => {
    open.add(stream.on("error", () => {}));
    const name = request.url.split("/")[1];
    const act = name === "never-reads" ? neverReads : MISBEHAVIOURS[name].act;
    if (!act) return;
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on("error", () => {}).once("message", () => act(socket));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    for (const stream of open) stream.destroy();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}
