include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR}/spcd)
set(staged ${PROJECT_BINARY_DIR}/staged)

install(TARGETS spcd spcctl spcdial spcdisk spcprint spcweb spcxl)
install(DIRECTORY packaging/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY docs config DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN spool EXCLUDE
        PATTERN *.sock* EXCLUDE PATTERN *.password EXCLUDE PATTERN *.profile* EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_BINARY_DIR}/samples DESTINATION ${data})
install(DIRECTORY tools/spcweb/pages/ DESTINATION ${data}/web)
install(FILES packaging/spcd.sysusers DESTINATION lib/sysusers.d RENAME spcd.conf)
install(FILES packaging/spcd.tmpfiles DESTINATION lib/tmpfiles.d RENAME spcd.conf)

# spc_stage(FILE [FROM TO]...) copies FILE to `staged` with those changes.
function(spc_stage file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  get_filename_component(name ${file} NAME)
  file(READ ${file} text)
  while(ARGN)
    list(POP_FRONT ARGN from to)
    string(REGEX REPLACE "${from}" "${to}" text "${text}")
  endwhile()
  file(WRITE ${staged}/${name} "${text}")
endfunction()

foreach(unit spcd.service spcd@.service spcd-board.service spcweb.service spcweb-callers.service)
  spc_stage(systemd/${unit} /etc/ ${CMAKE_INSTALL_FULL_SYSCONFDIR}/
            /usr/share/ ${CMAKE_INSTALL_FULL_DATADIR}/)
  install(FILES ${staged}/${unit} DESTINATION lib/systemd/system)
endforeach()

# The service's configuration keeps its files under /var. One that is there already stays.
spc_stage(config/spcd.ini "\n.spool = spool" "\nspool = /var/spool/spcd"
          "\n.profile = r1.profile" "\nprofile = /var/lib/spcd/r1.profile"
          "\n.type = server" "\nprofile = /var/lib/spcd/r2.profile\\0"
          "\n.socket = spcd.sock" "\nsocket = /run/spcd/spcd.sock")
spc_stage(config/board.ini "\nhome = ." "\nhome = /var/lib/spcd-board"
          "\\.\\./build/" ${CMAKE_INSTALL_FULL_DATADIR}/spcd/)
spc_stage(config/spcweb.ini)
install(CODE "
  set(folder \${CMAKE_INSTALL_PREFIX}/etc/spcd)
  if(CMAKE_INSTALL_PREFIX STREQUAL /usr)
    set(folder /etc/spcd)
  endif()
  foreach(name spcd.ini board.ini spcweb.ini)
    if(NOT EXISTS \$ENV{DESTDIR}\${folder}/\${name})
      file(INSTALL ${staged}/\${name} DESTINATION \${folder})
    endif()
  endforeach()")

# Version 0.1 had all the manual's pages in one folder, and those paths still lead to them.
set(old_pages guides/altirra guides/calling-a-bbs guides/running-a-board reference/bus-protocol
    reference/configuration reference/firmware reference/hardware reference/limits reference/modem
    reference/performance reference/ports reference/printing reference/service reference/sio
    reference/spcxl)
foreach(page IN LISTS old_pages)
  get_filename_component(name ${page} NAME)
  file(CREATE_LINK ${page}.md ${staged}/${name}.md SYMBOLIC)
  install(FILES ${staged}/${name}.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/docs)
endforeach()
