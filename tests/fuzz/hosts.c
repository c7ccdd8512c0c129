/* The Host, Origin and X-Forwarded-For of a request to spcweb, as three lines. */
#include <stdlib.h>
#include <string.h>

#include "host/memory.h"
#include "tests/fuzz/fuzzing.h"
#include "tools/spcweb/http/hosts.h"

FUZZ {
    static network_list proxies;
    char error[100];
    char *text = memcpy(must_allocate(size + 1), data, size);
    char *rest = text;
    const char *lines[3];
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        lines[i] = rest != NULL ? strsep(&rest, "\n") : "";
    }
    REQUIRE(!hosts_is_loopback(lines[0]) || hosts_is_this_machine(lines[0]));
    REQUIRE(!hosts_is_among(lines[0], "a.example, b") || strchr("aAbB[", *lines[0]) != NULL);
    REQUIRE(!hosts_is_own_origin(lines[1], "a:1") || *lines[1] == '\0' || strchr(lines[1], '1'));

    ip_address proxy;
    ip_address stranger;
    network_list_parse(&proxies, "10.0.0.0/8 ::1", error, sizeof error);
    ip_from_text(&proxy, "10.0.0.1");
    ip_from_text(&stranger, "127.0.0.1");
    hosts_follow_proxies(lines[2], &proxies, &proxy);
    REQUIRE(hosts_follow_proxies(lines[2], &proxies, &stranger) && ip_is_loopback(&stranger));
    free(text);
    return 0;
}
