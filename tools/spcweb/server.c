#include "tools/spcweb/server.h"

#include <errno.h>
#include <poll.h>
#include <sys/resource.h>

#include "host/log.h"
#include "host/memory.h"
#include "tools/spcweb/callers/site.h"
#include "tools/spcweb/http/hosts.h"
#include "tools/spcweb/http/listener.h"
#include "tools/spcweb/sysop/site.h"

enum {
    DESCRIPTORS = 8 * CONNECTIONS_MAX, /* two sides, and a file or a socket for each connection */
    REQUEST_SECONDS = 15,
    KEEP_ALIVE_SECONDS = 15,
    PING_SECONDS = 30, /* within the minute after which proxies drop a silent connection */
    PONG_SECONDS = 90,
};

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};

typedef struct web_server {
    const web_settings *settings;
    uv_loop_t loop;
    struct lws_context *context;
    uv_signal_t signals[COUNT_OF(SIGNALS)];
    callers_site callers;
    sysop_site sysop;
    web_listener for_callers, for_sysop;
    bool is_stopping;
} web_server;

static void log_from_library(int level, const char *line) {
    (void)level;
    log_error("libwebsockets: %.*s", (int)strcspn(line, "\n"), line);
}

/* The library sizes its tables by this limit. */
static void limit_descriptors(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max < DESCRIPTORS ? limit.rlim_max : DESCRIPTORS;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

static bool has_tls(const web_settings *settings) {
    return settings->certificate != NULL && settings_serves(&settings->sysop);
}

static bool can_read(const char *path) {
    if (access(path, R_OK) != 0) {
        log_error("sysop: cannot read %s: %s", path, strerror(errno));
        return false;
    }
    return true;
}

/* The library moves a connection between hosts that have one port number, so these two differ. */
static struct lws_vhost *make_host(web_server *self, bool is_secure) {
    static const lws_retry_bo_t PINGS = {.secs_since_valid_ping = PING_SECONDS,
                                         .secs_since_valid_hangup = PONG_SECONDS};
    const web_settings *settings = self->settings;
    struct lws_context_creation_info setup = {
        .vhost_name = is_secure ? "secure" : "plain",
        .port = is_secure ? CONTEXT_PORT_NO_LISTEN_SERVER : CONTEXT_PORT_NO_LISTEN,
        .protocols = CONNECTION_PROTOCOLS,
        .options = is_secure ? LWS_SERVER_OPTION_DO_SSL_GLOBAL_INIT : 0,
        .ssl_cert_filepath = is_secure ? settings->certificate : NULL,
        .ssl_private_key_filepath = is_secure ? settings->key : NULL,
        .alpn = "http/1.1",
        .keepalive_timeout = KEEP_ALIVE_SECONDS,
        .timeout_secs_ah_idle = REQUEST_SECONDS,
        .retry_and_idle_policy = &PINGS,
    };
    if (is_secure && (!can_read(settings->certificate) || !can_read(settings->key))) {
        return NULL;
    }
    struct lws_vhost *host = lws_create_vhost(self->context, &setup);
    if (host == NULL && is_secure) {
        log_error("sysop: %s and %s are not a certificate and its key, in PEM form",
                  settings->certificate, settings->key);
    }
    return host;
}

static void open_side(web_server *self, web_listener *listener, struct lws_vhost *host,
                      const char *scheme) {
    if (listener->connections.site != NULL) {
        char text[IP_TEXT_SIZE];
        listener_start(listener, &self->loop, host);
        ip_format(&listener->address, text);
        log_info("%s: listening on %s://%s/", listener->connections.site->name, scheme, text);
    }
}

static bool start_library(web_server *self) {
    void *loops[] = {&self->loop};
    bool is_secure = has_tls(self->settings);
    lws_set_log_level(LLL_ERR, log_from_library);
    self->context = lws_create_context(&(struct lws_context_creation_info){
        .options = LWS_SERVER_OPTION_LIBUV | LWS_SERVER_OPTION_EXPLICIT_VHOSTS |
                   LWS_SERVER_OPTION_UV_NO_SIGSEGV_SIGFPE_SPIN |
                   (is_secure ? LWS_SERVER_OPTION_DO_SSL_GLOBAL_INIT : 0),
        .foreign_loops = loops,
        .pcontext = &self->context,
        .max_http_header_data = REQUEST_HEADERS_MAX,
        .timeout_secs = REQUEST_SECONDS,
    });
    if (self->context == NULL) {
        log_error("cannot start libwebsockets; is the package libwebsockets-evlib-uv installed?");
        return false;
    }
    struct lws_vhost *plain = make_host(self, false);
    struct lws_vhost *for_sysop = is_secure ? make_host(self, true) : plain;
    lws_set_log_level(0, NULL); /* from here on, strangers could cause its lines */
    if (plain == NULL || for_sysop == NULL) {
        return false;
    }
    open_side(self, &self->for_callers, plain, "http");
    open_side(self, &self->for_sysop, for_sysop, is_secure ? "https" : "http");
    return true;
}

/* All that a start finds, short of taking the addresses: the service may have them. */
static int check(web_server *self) {
    const side_settings *sysop = &self->settings->sysop;
    char address[ENDPOINT_TEXT_SIZE];
    char callers_address[ENDPOINT_TEXT_SIZE];
    endpoint_format(&sysop->listen, address);
    endpoint_format(&self->settings->callers.listen, callers_address);
    if (sysop->listen.port != 0 && strcmp(address, callers_address) == 0) {
        log_error("both pages are at %s; give each its own address", address);
        return EXIT_USAGE;
    }
    self->sysop.site.is_public = !hosts_is_loopback(address);
    if (settings_serves(sysop) && !sysop_site_is_safe(&self->sysop)) {
        return EXIT_USAGE;
    }
    return start_library(self) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int start(web_server *self) {
    const web_settings *settings = self->settings;
    bool serves_sysop = settings_serves(&settings->sysop);
    if ((settings_serves(&settings->callers) &&
         !listener_bind(&self->for_callers, &self->callers.site)) ||
        (serves_sysop && !listener_bind(&self->for_sysop, &self->sysop.site))) {
        return EXIT_FAILURE;
    }
    if (serves_sysop && !sysop_site_is_safe(&self->sysop)) {
        return EXIT_USAGE;
    }
    return start_library(self) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void on_signal(uv_signal_t *handle, int number) {
    (void)number;
    ((web_server *)handle->data)->is_stopping = true;
}

static bool is_idle(const web_listener *listener) {
    return listener->connections.count + listener->connections.closing == 0;
}

/* The library has timers that tick for ever. With no connection they have no work, and can wait. */
static void run(web_server *self) {
    while (!self->is_stopping) {
        if (is_idle(&self->for_callers) && is_idle(&self->for_sysop) &&
            uv_backend_timeout(&self->loop) != 0) {
            poll(&(struct pollfd){.fd = uv_backend_fd(&self->loop), .events = POLLIN}, 1, -1);
        }
        uv_run(&self->loop, UV_RUN_ONCE);
    }
}

/* On a loop that is not its own, the library goes in two steps, and clears `context` at the last.
 */
static void stop(web_server *self) {
    listener_stop(&self->for_callers);
    listener_stop(&self->for_sysop);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        uv_close((uv_handle_t *)&self->signals[i], NULL);
        signal(SIGNALS[i], SIG_IGN);
    }
    for (int step = 0; step < 2; step++) {
        if (self->context != NULL) {
            lws_context_destroy(self->context);
        }
        uv_run(&self->loop, UV_RUN_DEFAULT);
    }
    uv_loop_close(&self->loop);
}

int server_run(const web_settings *settings, bool only_checks) {
    web_server *self = must_allocate(sizeof *self);
    self->settings = settings;
    limit_descriptors();
    signal(SIGPIPE, SIG_IGN);
    uv_loop_init(&self->loop);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        self->signals[i].data = self;
        uv_signal_init(&self->loop, &self->signals[i]);
        uv_signal_start(&self->signals[i], on_signal, SIGNALS[i]);
    }
    callers_site_init(&self->callers, &self->loop, settings);
    sysop_site_init(&self->sysop, &self->loop, settings);
    int status = only_checks ? check(self) : start(self);
    if (status == EXIT_SUCCESS && only_checks) {
        puts("The settings are sound.");
    } else if (status == EXIT_SUCCESS) {
        log_info("spcweb " SPC_VERSION " is ready");
        run(self);
    }
    stop(self);
    free(self);
    return status;
}
