# Writes NAME.c, which defines the array NAME with the bytes of the file FROM, and then END.
file(READ ${FROM} hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
file(WRITE ${NAME}.c "const unsigned char ${NAME}[] = {${bytes}${END}};\n")
