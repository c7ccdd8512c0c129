spc_atari_program(board ${PROJECT_BINARY_DIR}/samples board.c caller.c notes.c rs232.c)
spc_atari_program(term ${PROJECT_BINARY_DIR}/samples term.c rs232.c screen.c)
spc_atari_program(wire ${PROJECT_BINARY_DIR}/samples wire.c rs232.c)
