import { readSettings, StartError } from "../../service/settings.ts";

/** Starts the service, or ends the process: a start that fails halfway may have left threads running. */
export async function serve(): Promise<void> {
  try {
    const settings = readSettings(process.env);
    await (await import("../../service/serve.ts")).serve(settings);
  } catch (error) {
    console.error(error instanceof StartError ? `heterocheb: ${error.message}` : error);
    process.exit(1);
  }
}
