; What the loader, the handler and core/sio/ agree on.

HANDLER_SIZE    = $620                  ; a bit for each of its bytes follows it: relocate this one
BUS_SERIAL      = $50
