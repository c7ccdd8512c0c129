spc_atari_program(board ${PROJECT_BINARY_DIR}/samples board.c caller.c notes.c rs232.c)
