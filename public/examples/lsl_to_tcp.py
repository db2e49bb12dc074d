"""Serves a Lab Streaming Layer stream as text lines, for `sinew --tcp 127.0.0.1:5555`.

pip install pylsl, then: python lsl_to_tcp.py [TYPE]    (TYPE is EMG by default)
"""

import socket
import sys

import pylsl

stream = pylsl.resolve_byprop("type", sys.argv[1] if len(sys.argv) > 1 else "EMG")[0]
print(f"{stream.name()} is on port 5555. In Sinew, enter {stream.nominal_srate():g} Hz.", flush=True)
server = socket.create_server(("127.0.0.1", 5555))

while True:
    sinew, _ = server.accept()
    sinew.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    # A new inlet, so that no sample from before the connection is sent.
    inlet = pylsl.StreamInlet(stream, max_buflen=5)
    try:
        sinew.sendall(b"\n")
        while True:
            samples, _ = inlet.pull_chunk(timeout=0.02)
            lines = (",".join(f"{value:.7g}" for value in sample) + "\n" for sample in samples)
            sinew.sendall("".join(lines).encode())
    except OSError:
        sinew.close()
        inlet.close_stream()
