"""What the mock servers share: running on the loopback interface, a certificate of their own, and proxies."""

import os
import socket
import ssl
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

OWN_PORTS = set()  # those that tests hold at present


def allow_only_mocks():
    """From now on the HTTP client reaches only our own ports: no other host, and no provider's default address."""
    from httpcore2 import ConnectError, SyncBackend

    connect = SyncBackend.connect_tcp

    def guarded(backend, host, port, *arguments, **options):
        if host != "127.0.0.1" or port not in OWN_PORTS:
            raise ConnectError(f"{host}:{port} is not a test's own server")
        return connect(backend, host, port, *arguments, **options)

    SyncBackend.connect_tcp = guarded


class LoopbackServer(ThreadingHTTPServer):
    def __init__(self, handler):
        super().__init__(("127.0.0.1", 0), handler)
        self.url = f"http://127.0.0.1:{self.server_port}"

    def server_bind(self):
        """Without the look-up of the host's name, which is slow on some systems."""
        self.socket.bind(self.server_address)
        self.server_port = self.socket.getsockname()[1]
        OWN_PORTS.add(self.server_port)

    def server_close(self):
        OWN_PORTS.discard(self.server_port)
        super().server_close()

    def handle_error(self, request, client_address):
        """A client that cancels just hangs up."""

    def use_tls(self, folder):
        """Serve HTTPS from now on, and return the file of the authority, which nothing trusts yet."""
        import trustme

        authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        authority.issue_cert("127.0.0.1").configure_cert(context)
        self.finish_request = lambda request, address: self._finish_securely(context, request, address)
        self.url = self.url.replace("http:", "https:")
        authority.cert_pem.write_to_path(folder / "authority.pem")
        return folder / "authority.pem"

    def _finish_securely(self, context, request, address):
        with context.wrap_socket(request, server_side=True) as secure:
            self.RequestHandlerClass(secure, address, self)

    @contextmanager
    def running(self):
        with self:
            threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
            try:
                yield self
            finally:
                self.shutdown()


class QuietHandler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass


class _RefusingProxy(QuietHandler):
    def do_CONNECT(self):
        self.server.requests.append(self.requestline)
        self.send_error(407)

    do_GET = do_HEAD = do_POST = do_CONNECT


@contextmanager
def refusing_proxy():
    """It wants a password, and forwards nothing."""
    with LoopbackServer(_RefusingProxy).running() as proxy:
        proxy.requests = []
        yield proxy


@contextmanager
def closed_port():
    """The address of a port of our own, on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        OWN_PORTS.add(port := held.getsockname()[1])
        try:
            yield f"127.0.0.1:{port}"
        finally:
            OWN_PORTS.discard(port)


def set_proxy(monkeypatch, url):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("all_proxy", url)
