// Makes every call take the same time. Usage: node relay.js ENGINE_PORT DELAY_MS. It prints its port.
// It passes a request on at once and holds the reply until the delay is over. So the engine's own time, which grows
// with the load because it serves one call at a time, counts only where it is longer than the delay.
const net = require("node:net");

const [enginePort, delay] = process.argv.slice(2).map(Number);

const server = net.createServer({ noDelay: true }, (client) => {
  const engine = net.connect({ host: "127.0.0.1", port: enginePort, noDelay: true });
  client.on("data", (bytes) => {
    if (!client.writableCorked) {
      client.cork();
      setTimeout(() => client.uncork(), delay);
    }
    engine.write(bytes);
  });
  engine.on("data", (bytes) => client.write(bytes));
  client.on("error", () => engine.destroy()).on("close", () => engine.destroy());
  engine.on("error", () => client.destroy()).on("close", () => client.end());
});
server.listen(0, "127.0.0.1", 2048, () => console.log(server.address().port));
process.stdin.on("end", () => process.exit()).resume();
