#include "tools/spcweb/sysop/admission.h"

#include <libwebsockets.h>

#include "tools/spcweb/http/hosts.h"

#define HOW_TO_SET "spcweb --set-password, with the same -c, sets one"

/* A proxy or another name brings the world to a loopback address. */
static bool needs_password(const admission *self) {
    const side_settings *settings = self->site->settings;
    return self->site->is_public || settings->names != NULL || settings->proxy.count > 0;
}

bool admission_is_ready(const admission *self) {
    char hash[PASSWORD_HASH_SIZE];
    const char *fault = password_read(self->password_file, hash);
    if (fault != NULL) {
        log_error("sysop: cannot use %s: %s", self->password_file, fault);
    } else if (*hash == '\0' && needs_password(self)) {
        log_error("sysop: beyond loopback, or with proxy or names, the page needs a "
                  "password; " HOW_TO_SET);
    } else {
        return true;
    }
    return false;
}

static bool refuse(admission *self, http_exchange *exchange, answer_status status,
                   const char *why) {
    char visitor[IP_TEXT_SIZE];
    ip_format(&exchange->request.visitor, visitor);
    log_limited(&self->refusals, "sysop: refused %s: %s", visitor, why);
    exchange_answer_text(exchange, status, "Refused: %s.", why);
    return false;
}

/* The header is "Basic " and then NAME:PASSWORD in base 64. The name does not count. */
static bool holds_password(const char *header, const char *hash) {
    static const char SCHEME[] = "Basic ";
    char pair[REQUEST_FIELD_SIZE] = "";
    if (strncasecmp(header, SCHEME, strlen(SCHEME)) != 0 ||
        lws_b64_decode_string(&header[strlen(SCHEME)], pair, sizeof pair - 1) <= 0) {
        return false;
    }
    const char *colon = strchr(pair, ':');
    return colon != NULL && password_matches(hash, colon + 1);
}

static bool is_same(const char *header, const char *remembered) {
    return lws_timingsafe_bcmp(header, remembered, REQUEST_FIELD_SIZE) == 0;
}

/* An open page keeps sending the old password after a change, and that is no guess. */
static bool check_password(admission *self, http_exchange *exchange, uint64_t now_ms) {
    const char *header = exchange->request.authorization;
    const ip_address *visitor = &exchange->request.visitor;
    if (!attempts_allow(&self->attempts, visitor, now_ms)) {
        return refuse(self, exchange, STATUS_TOO_MANY,
                      "there were too many wrong passwords; try again in ten minutes");
    }
    bool is_right =
        *header != '\0' && (is_same(header, self->accepted) || holds_password(header, self->hash));
    if (!is_right && (*header == '\0' || is_same(header, self->former))) {
        exchange_answer_text(exchange, STATUS_UNAUTHORIZED,
                             "This page needs the sysop's password.");
        return false;
    }
    if (!is_right) {
        attempts_note_failure(&self->attempts, visitor, now_ms);
        return refuse(self, exchange, STATUS_UNAUTHORIZED, "the password is wrong");
    }
    memcpy(self->accepted, header, REQUEST_FIELD_SIZE);
    if (attempts_note_success(&self->attempts, visitor)) {
        char text[IP_TEXT_SIZE];
        ip_format(visitor, text);
        log_info("sysop: %s logged on", text);
    }
    return true;
}

bool admission_check(admission *self, http_exchange *exchange, uint64_t now_ms) {
    const http_request *request = &exchange->request;
    char hash[PASSWORD_HASH_SIZE];
    const char *fault = password_read(self->password_file, hash);
    bool has_password = *hash != '\0';
    if (!(has_password ? hosts_is_this_machine : hosts_is_loopback)(request->host) &&
        !hosts_is_among(request->host, self->site->settings->names)) {
        return refuse(
            self, exchange, STATUS_FORBIDDEN,
            "the Host is not this machine's; if the name is yours, add it to [sysop] names");
    }
    if (!hosts_is_own_origin(request->origin, request->host)) {
        return refuse(self, exchange, STATUS_FORBIDDEN, "the Origin is another site's");
    }
    if (fault != NULL) {
        return refuse(self, exchange, STATUS_FORBIDDEN, "the password's file cannot be used");
    }
    if (!has_password) {
        return (!needs_password(self) && !request->is_forwarded) ||
               refuse(self, exchange, STATUS_FORBIDDEN,
                      "beyond loopback or behind a proxy the page needs a password; " HOW_TO_SET);
    }
    if (strcmp(hash, self->hash) != 0) {
        memcpy(self->hash, hash, sizeof hash);
        memcpy(self->former, self->accepted, REQUEST_FIELD_SIZE);
        *self->accepted = '\0';
    }
    return check_password(self, exchange, now_ms);
}
