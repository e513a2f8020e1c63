package dev.strand.web.http;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.coyote.ActionCode;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Answers with a {@link Problem} where Tomcat would send a page, as for a URL that it cannot parse. */
final class ProblemValve extends ErrorReportValve {

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        super.invoke(request, response);
        if (response.getStatus() == HttpServletResponse.SC_REQUEST_TIMEOUT) {
            // Or Tomcat would go on reading the trickle to its end.
            request.getCoyoteRequest().action(ActionCode.DISABLE_SWALLOW_INPUT, null);
        }
    }

    @Override
    protected void report(Request request, Response response, @Nullable Throwable error) {
        int status = response.getStatus();
        if (status < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setCharacterEncoding(StandardCharsets.UTF_8);
        try {
            Writer writer = response.getReporter();
            if (writer != null) {
                writer.write(JsonMapper.shared().writeValueAsString(Problem.of(status, detail(response, error))));
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException clientGone) {
            container.getLogger().debug("An error could not be reported", clientGone);
        }
    }

    private static @Nullable String detail(Response response, @Nullable Throwable error) {
        if (response.getStatus() != 400) {
            return response.getStatus() == HttpServletResponse.SC_REQUEST_TIMEOUT ? RequestStream.STALLED : null;
        }
        String cause = error != null ? error.getMessage() : response.getMessage();
        String named = cause == null
                ? ""
                : " " + cause.replaceFirst("(?s)\\s*\\[.*", "").replaceFirst("\\.?$", ".");
        return "The request is not valid HTTP." + named + " A URL must be percent-encoded UTF-8 without NUL.";
    }
}
