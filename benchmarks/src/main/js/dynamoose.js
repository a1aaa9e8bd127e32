// The baseline. Usage: node dynamoose.js ENDPOINT. For each input line "PREFIX COUNT" it initialises so many
// tables at once, with Dynamoose's default options, and prints a line.
const dynamoose = require("dynamoose");

dynamoose.aws.ddb.local(process.argv[2]);

async function main() {
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const [prefix, count] = line.split(" ");
    const tables = Array.from({ length: Number(count) }, (_, i) => {
      const model = dynamoose.model(prefix + i, { id: String });
      return new dynamoose.Table(prefix + i, [model], { initialize: false, throughput: "ON_DEMAND" });
    });
    await Promise.all(tables.map((table) => table.initialize()));
    console.log("done");
  }
  process.exit();
}
main();
