package fe2.solver.response;

import fe2.base.state.Archive;
import java.util.List;

/** Several responses as one, each for its own point sets. */
public record Responses(List<PointResponse> parts) implements PointResponse {
    @Override
    public void respond() {
        parts.forEach(PointResponse::respond);
    }

    @Override
    public boolean confirm() {
        return parts.stream().allMatch(PointResponse::confirm);
    }

    @Override
    public void commit() {
        parts.forEach(PointResponse::commit);
    }

    @Override
    public void rollBack() {
        parts.forEach(PointResponse::rollBack);
    }

    @Override
    public void save(Archive archive) {
        parts.forEach(part -> part.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        parts.forEach(part -> part.restore(archive));
    }
}
