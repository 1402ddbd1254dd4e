import { cleanUp, TestServer } from '../../server/test/harness.ts';

/** The built `regraft serve`, on a scratch database. Started again, it keeps its address and its data. */
export class RestartableServer {
  url = '';
  private running?: TestServer;

  async start(): Promise<void> {
    const flags = this.url ? ['--port', new URL(this.url).port] : [];
    this.running = await TestServer.start({ db: this.running?.db, flags });
    this.url = this.running.url;
  }

  async stop(): Promise<void> {
    await this.running?.stop();
  }

  remove(): Promise<void> {
    return cleanUp();
  }

  /** GET, or POST if there is a body. */
  async api(path: string, body?: object) {
    // The server may close an idle connection while this process is too busy to notice.
    const init = { headers: { Connection: 'close' } };
    const reply = await (body
      ? this.running?.post(`/api${path}`, body, init)
      : this.running?.send(`/api${path}`, init));
    if (!reply || reply.status >= 400) throw new Error(`${path}: ${reply?.text}`);
    return JSON.parse(reply.text);
  }
}
