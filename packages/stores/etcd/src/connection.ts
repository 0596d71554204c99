// One connection to one member. It never tries again: that is for `Cluster`.
//
// It uses the gRPC clients under etcd3's own calls, because those cannot be cancelled, cannot ask for a leader, and
// leave a channel open for each sign-in.

import {
  Etcd3,
  type IAuthenticateResponse,
  type ICallable,
  type IDuplexStream,
  type IOptions,
  type IRangeRequest,
  type IRangeResponse,
  type ITxnRequest,
  type ITxnResponse,
  type IWatchRequest,
  type IWatchResponse,
} from 'etcd3'
import { unavailable } from './failure'
import type { Settings } from './options'

export type WatchStream = IDuplexStream<IWatchRequest, IWatchResponse>

type Metadata = Parameters<Parameters<ICallable<unknown>['withConnection']>[1]>[0]['metadata']
type Unary<Response> = (
  request: object,
  metadata: Metadata,
  done: (error: Error | null, response: Response) => void,
) => { cancel(): void }

/** The methods that gRPC makes from etcd's protocol. */
interface Services {
  KV: { range: Unary<IRangeResponse>; txn: Unary<ITxnResponse> }
  Auth: { authenticate: Unary<IAuthenticateResponse> }
  Watch: { watch(metadata: Metadata): WatchStream }
}

const CHANNEL: IOptions['grpcOptions'] = {
  // A new connection must not inherit the socket, or the wait before reconnecting, of one that has failed.
  'grpc.use_local_subchannel_pool': 1,
  // Pages bound what is asked for.
  'grpc.max_receive_message_length': -1,
  'grpc.enable_http_proxy': 0,
}

class Client extends Etcd3 {
  async service<Name extends keyof Services>(name: Name): Promise<[Services[Name], Metadata]> {
    return this.pool.withConnection(name, ({ client, metadata }) => [client as unknown as Services[Name], metadata])
  }
}

export class Connection {
  private readonly client: Client
  private readonly closing = new AbortController()
  private token: Promise<string> | undefined

  constructor(
    endpoint: string,
    private readonly settings: Settings,
  ) {
    const { rootCertificate, privateKey, certChain } = settings.credentials ?? {}
    const credentials = rootCertificate && {
      rootCertificate: Buffer.from(rootCertificate),
      privateKey: privateKey && Buffer.from(privateKey),
      certChain: certChain && Buffer.from(certChain),
    }
    this.client = new Client({ hosts: endpoint, credentials, grpcOptions: CHANNEL })
  }

  /** Linearizable, as etcd's reads are unless they ask otherwise. */
  async range(request: IRangeRequest, signal: AbortSignal): Promise<IRangeResponse> {
    const [kv, metadata] = await this.service('KV', await this.signIn())
    return call(kv.range.bind(kv), request, metadata, signal)
  }

  async txn(request: ITxnRequest, signal: AbortSignal): Promise<ITxnResponse> {
    const [kv, metadata] = await this.service('KV', await this.signIn())
    return call(kv.txn.bind(kv), request, metadata, signal)
  }

  async watch(): Promise<WatchStream> {
    const [watcher, metadata] = await this.service('Watch', await this.signIn())
    return watcher.watch(metadata)
  }

  /** Calls that are under way run to their end. */
  close(): void {
    this.closing.abort(unavailable('the connection was closed'))
    // After calls that have just been given a client have started on it.
    setImmediate(() => this.client.close())
  }

  private signIn(): Promise<string> | undefined {
    const { auth } = this.settings
    if (!auth) return undefined
    this.token ??= this.service('Auth', undefined).then(async ([service, metadata]) => {
      const request = { name: auth.username, password: auth.password }
      return (await call(service.authenticate.bind(service), request, metadata, this.closing.signal)).token
    })
    return this.token.catch((error) => {
      this.token = undefined
      throw error
    })
  }

  private async service<Name extends keyof Services>(
    name: Name,
    token: string | undefined,
  ): Promise<[Services[Name], Metadata]> {
    this.closing.signal.throwIfAborted()
    const [service, metadata] = await this.client.service(name)
    // A member without a leader then refuses at once, and ends its watches, where it would have kept silent.
    metadata.set('hasleader', 'true')
    if (token) metadata.set('token', token)
    return [service, metadata]
  }
}

function call<Response>(
  method: Unary<Response>,
  request: object,
  metadata: Metadata,
  signal: AbortSignal,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const cancel = (): void => running.cancel()
    const running = method(request, metadata, (error, response) => {
      signal.removeEventListener('abort', cancel)
      if (error) reject(error)
      else resolve(response)
    })
    signal.addEventListener('abort', cancel)
  })
}
